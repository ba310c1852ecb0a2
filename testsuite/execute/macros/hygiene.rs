// { dg-options "--edition 2021" }
macro_rules! plus_ten { ($e:expr) => {{ let x = 10; x + $e }} }
macro_rules! bind { ($name:ident) => { let $name = 2; let x = 3; let _ = x; } }
macro_rules! repeat { ($body:block) => { 'again: for _ in 0..3 { $body; continue 'again; } } }
macro_rules! sum {
    ($($done:ident)* ; ) => { 0 $(+ $done)* };
    ($($done:ident)* ; $first:expr $(, $rest:expr)*) => {{ let v = $first; sum!($($done)* v ; $($rest),*) }};
}
macro_rules! define { ($d:tt $name:ident $outer:tt) => { macro_rules! $name { ($d x:expr, $d $outer:expr) => { $d x - $d $outer } } } }
define!($ minus x);
macro_rules! show { ($format:literal) => {{ let x = 0; format!($format) + &format!("{x}") }} }

fn main() {
    let x = 1;
    assert_eq!(plus_ten!(x), 11);
    bind!(y);
    assert_eq!((x, y), (1, 2));
    let mut rounds = 0;
    'again: for _ in 0..2 {
        repeat!({ rounds += 1; if rounds > 0 { continue 'again } });
    }
    assert_eq!(rounds, 2);
    assert_eq!(sum!(; 1, 20, 300), 321);
    assert_eq!(minus!(5, 3), 2);
    assert_eq!(show!("{x}"), "10");
}
