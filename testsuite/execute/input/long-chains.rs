// Each chain has 5,120 links.
#![allow(unused)]

macro_rules! repeat {
    ($finish:ident [$($link:tt)*]) => { $finish!($($link)*) };
    ($finish:ident [$($link:tt)*] $step:tt $($rest:tt)*) => { repeat!($finish [$($link)* $($link)*] $($rest)*) };
}

macro_rules! chain {
    ($finish:ident) => { repeat!($finish [1 1 1 1 1] ! ! ! ! ! ! ! ! ! !) };
}

fn branches(n: u32) -> u32 {
    macro_rules! choose { ($($one:tt)*) => { $(if n == $one { 0 } else)* { n } } }
    chain!(choose)
}

fn main() {
    macro_rules! call { ($($one:tt)*) => { 0u32 $(.wrapping_add($one))* } }
    macro_rules! add { ($($one:tt)*) => { 0 $(+ $one)* } }
    assert_eq!((branches(1), branches(7), chain!(call), chain!(add)), (0, 7, 5120, 5120));
}
