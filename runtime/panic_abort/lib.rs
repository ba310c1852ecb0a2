//! The panic runtime for `-C panic=abort`: once `std` has printed the message, the process ends.

#![no_std]
#![panic_runtime]
#![feature(panic_runtime, rustc_attrs, std_internals)]
#![allow(internal_features)]

use core::any::Any;
use core::panic::PanicPayload;

#[rustc_std_internal_symbol]
pub unsafe fn __rust_start_panic(_payload: &mut dyn PanicPayload) -> u32 {
    libc::abort()
}

/// `catch_unwind` refers to this function, though no panic ever reaches it.
#[rustc_std_internal_symbol]
#[allow(improper_ctypes_definitions)]
pub unsafe extern "C" fn __rust_panic_cleanup(_exception: *mut u8) -> *mut (dyn Any + Send + 'static) {
    libc::abort()
}
