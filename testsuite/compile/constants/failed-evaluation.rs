// { dg-options "--edition 2021" }
#![allow(dead_code, unconditional_panic, arithmetic_overflow, invalid_value)]

const fn checked(value: u8) -> u8 {
    assert!(value < 10, "too large"); // { dg-error "too large" }
    value
}

const PANICS: u8 = checked(10);
const OVERFLOWS: u8 = 255 + 1; // { dg-error "overflow" }
const DIVIDES: i32 = 1 / 0; // { dg-error "divide" }
const INDEXES: u8 = [1, 2][2]; // { dg-error "out of bounds" }
const INVALID: bool = unsafe { std::mem::transmute(3u8) }; // { dg-error "E0080" }
const NULL: u8 = unsafe { *std::ptr::null() }; // { dg-error "null" }
static ITSELF: u8 = ITSELF; // { dg-error "E0080" }

fn main() {}
