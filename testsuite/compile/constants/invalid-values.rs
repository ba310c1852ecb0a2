// { dg-options "--edition 2021 --crate-type=lib -w" }

use std::mem::transmute;

const BEHIND_A_REFERENCE: &bool = unsafe { transmute(&2u8) }; // { dg-error ".E0080." }
const MISALIGNED: &u32 = unsafe { transmute(&[0u8; 4]) }; // { dg-error ".E0080." }
const NO_FUNCTION: fn() = unsafe { transmute(&0u8) }; // { dg-error ".E0080." }
const DANGLING: *const u8 = { let local = 1; &local }; // { dg-error "dangling" }

static mut COUNTER: u8 = 0;
const CHANGING: &u8 = unsafe { &COUNTER }; // { dg-error ".E0080." }
const SNAPSHOT: u8 = unsafe { COUNTER }; // { dg-error ".E0080." }

static FIXED: u8 = 1;
const FINE: (&u8, u8, &[&str], *mut u8) = (&FIXED, FIXED, &["a"], &raw mut COUNTER);

fn maybe_wide<T: ?Sized>(pointer: &T) -> usize {
    unsafe { transmute(pointer) } // { dg-error ".E0512." }
}

fn equally_wide<T: ?Sized>(pointer: &T) -> Option<&T> {
    unsafe { transmute(pointer) }
}

fn of_a_function() -> usize {
    unsafe { transmute(of_a_function) } // { dg-error ".E0591." }
}
