// { dg-options "--edition 2021" }
#[cfg_attr(all(), derive(Clone), cfg_attr(not(any()), derive(PartialEq)))]
struct Pair(#[cfg(any())] String, u8, u8);
enum Choice { #[cfg(any())] Gone, First, Second }
fn pick(#[cfg(any())] gone: String, kept: u8) -> u8 { kept }
macro_rules! trace { () => { #[cfg(any())] panic!() } }
fn traced() { trace!() }

fn main() {
    traced();
    let pair = Pair(1, #[cfg(any())] absent, 2);
    assert!(pair.clone() == pair && pair.1 == 2);
    assert_eq!((Choice::First as u8, Choice::Second as u8), (0, 1));
    let value = 1;
    #[cfg(any())]
    let value = 2;
    #[cfg(any())]
    panic!();
    assert_eq!([#[cfg(any())] 0, pick(value)], [1]);
    assert_eq!(match value { #[cfg(any())] 1 => 0, _ => 5 }, 5);
}
