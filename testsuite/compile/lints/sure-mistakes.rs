// { dg-options "--edition 2024 --crate-type=lib" }
use std::sync::atomic::{AtomicU8, Ordering};

const WIDTH: u32 = 4 * 8;
static mut COUNTER: u8 = 0;

pub fn literals(length: usize) -> bool {
    let _: [i8; 2] = [-128, 127];
    let _: i8 = 128; // { dg-error ".overflowing_literals." }
    let _ = 0x100u8; // { dg-error ".overflowing_literals." }
    let _ = 1e39f32; // { dg-error ".overflowing_literals." }
    length >= 0 // { dg-warning ".unused_comparisons." }
}

pub fn arithmetic(number: u32, flag: bool) {
    let most = u8::MAX;
    let _ = most + 1; // { dg-error ".arithmetic_overflow." }
    let _ = number << WIDTH; // { dg-error ".arithmetic_overflow." }
    let _ = number / (WIDTH - 32); // { dg-error ".unconditional_panic." }
    let _ = [1, 2, 3][3]; // { dg-error ".unconditional_panic." }
    if flag { let _ = -i32::MIN; } // { dg-error ".arithmetic_overflow." }
    if WIDTH < 32 { let _ = number << WIDTH; }
    if WIDTH == 32 { return; }
    let _ = number >> WIDTH;
}

pub fn calls(flag: &AtomicU8, lock: &std::sync::Mutex<u8>, shared: &u8) {
    flag.load(Ordering::Release); // { dg-error ".invalid_atomic_ordering." }
    let _ = lock.lock().unwrap(); // { dg-error ".let_underscore_lock." }
    drop(lock); // { dg-warning ".dropping_references." }
    drop(*shared); // { dg-warning ".dropping_copy_types." }
    drop(std::mem::ManuallyDrop::new(String::new())); // { dg-error ".undropped_manually_drops." }
    let _ = std::mem::discriminant(&shared); // { dg-error ".enum_intrinsics_non_enums." }
    let _ = std::mem::discriminant(&Some(1));
    unsafe {
        let _: &mut u8 = std::mem::transmute(shared); // { dg-error ".mutable_transmutes." }
        *(shared as *const u8 as *mut u8) = 1; // { dg-error ".invalid_reference_casting." }
        let _ = &COUNTER; // { dg-error ".static_mut_refs." }
        COUNTER += 1;
    }
}

pub unsafe fn bare(pointer: *const u8) -> u8 { *pointer } // { dg-warning ".E0133." }

#[allow(unused_attributes)]
#[unsafe(no_mangle)]
pub const EXPORTED: u8 = 1; // { dg-error ".no_mangle_const_items." }
