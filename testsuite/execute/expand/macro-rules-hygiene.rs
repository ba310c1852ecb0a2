// { dg-options "--edition 2021" }
#![allow(unused_labels)]
macro_rules! with_own_x { ($e:expr) => {{ let x = 10; $e + x }} }
macro_rules! with_own_label { ($e:expr) => { 'a: loop { $e } } }

fn main() {
    let x = 1;
    assert_eq!(with_own_x!(x), 11);

    macro_rules! at_definition { () => { x } }
    let x = 2;
    assert_eq!((at_definition!(), x), (1, 2));

    let mut rounds = 0;
    'a: for _ in 0..5 {
        rounds += 1;
        with_own_label!(break 'a);
    }
    assert_eq!(rounds, 1);
}
