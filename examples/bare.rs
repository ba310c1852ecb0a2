//! A program without the standard library, which needs no set-up: `swarf run examples/bare.rs`.

#![feature(no_core)]
#![no_core]

extern "C" {
    fn printf(format: *const i8, ...) -> i32;
}

fn fibonacci(n: u32) -> u32 {
    match n {
        0 | 1 => n,
        _ => fibonacci(n - 1) + fibonacci(n - 2),
    }
}

fn main() -> i32 {
    unsafe { printf("fibonacci(20) = %u\n" as *const str as *const i8, fibonacci(20)) };
    0
}
