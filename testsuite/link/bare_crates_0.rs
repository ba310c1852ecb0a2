// { dg-do run }
#![feature(no_core)]
#![no_core]

extern crate bare_crates_1;

use bare_crates_1::{doubled, Weigh, CALLS};

struct Brick;

impl Weigh for Brick { fn weight(&self) -> i32 { 4 } }

fn main() -> i32 {
    doubled(&Brick) + unsafe { CALLS } - 9
}
