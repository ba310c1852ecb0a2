// As in gccrs, a string literal is followed in memory by a NUL.
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

extern "C" {
    fn strlen(text: *const i8) -> usize;
}

fn main() -> i32 {
    let first = "four" as *const str as *const i8;
    let second = "and more" as *const str as *const i8;
    unsafe { (strlen(first) + strlen(second)) as i32 - 12 }
}
