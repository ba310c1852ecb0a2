#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
pub trait Sized {}

pub trait Weigh { fn weight(&self) -> i32; }

pub static mut CALLS: i32 = 0;

pub fn doubled<T: Weigh>(value: &T) -> i32 {
    unsafe { CALLS += 1; }
    value.weight() * 2
}
