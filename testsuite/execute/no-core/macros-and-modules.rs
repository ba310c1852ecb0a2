#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

macro_rules! sum {
    () => { 0 };
    ($first:expr $(, $rest:expr)*) => { $first + sum!($($rest),*) };
}

macro_rules! plus_hidden {
    ($value:expr) => {{ let hidden = 100; $value + hidden }};
}

mod outer {
    pub fn one() -> i32 { 1 }

    pub mod inner {
        pub fn two() -> i32 { super::one() * 2 }
    }
}

use outer::inner::two as second;
use outer::*;

#[cfg(any())]
fn second() -> i32 { missing }

fn main() -> i32 {
    let hidden = 1;
    if plus_hidden!(hidden) != 101 { return 1; }
    sum!(one(), second(), 3) * 2 - 12
}
