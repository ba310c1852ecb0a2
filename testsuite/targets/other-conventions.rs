// { dg-do run { target x86 } }
// { dg-additional-sources "auxiliary/variants.c" }
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[repr(C)]
struct Triple(i32, i32, i32);

macro_rules! using {
    ($abi:literal) => {
        extern $abi {
            fn apply(first: i32, callback: extern $abi fn(i32, i32, Triple) -> i32, scale: f64) -> i32;
        }

        extern $abi fn digits(first: i32, second: i32, rest: Triple) -> i32 {
            first * 1000 + second * 100 + rest.0 * 10 + rest.2
        }

        static THROUGH_POINTER: extern $abi fn(i32, i32, Triple) -> i32 = digits;
    };
}

#[cfg(target_arch = "x86_64")]
using!("win64");
#[cfg(target_arch = "x86")]
using!("fastcall");

fn main() -> i32 {
    if unsafe { apply(1, digits, 2.0) } == 2470 && THROUGH_POINTER(4, 3, Triple(2, 0, 1)) == 4321 { 0 } else { 1 }
}
