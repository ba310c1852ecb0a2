//! The panic runtime for `-C panic=unwind`.
//!
//! How frames are unwound is the back end's business. This crate turns a panic's payload into one thin pointer,
//! hands that to the back end's `swarf_raise`, and turns it back when the `catch_unwind` intrinsic delivers it.

#![no_std]
#![panic_runtime]
#![feature(panic_runtime, rustc_attrs, std_internals)]
#![allow(internal_features)]

extern crate alloc;

use alloc::boxed::Box;
use core::any::Any;
use core::panic::PanicPayload;

type Payload = *mut (dyn Any + Send + 'static);

extern "C-unwind" {
    /// Unwinds to the nearest catch. It returns, with the unwinder's error code, only if it cannot start.
    fn swarf_raise(exception: *mut u8) -> u32;
}

#[rustc_std_internal_symbol]
pub unsafe fn __rust_start_panic(payload: &mut dyn PanicPayload) -> u32 {
    let exception: Box<Payload> = Box::new(payload.take_box());
    swarf_raise(Box::into_raw(exception).cast())
}

#[rustc_std_internal_symbol]
#[allow(improper_ctypes_definitions)]
pub unsafe extern "C" fn __rust_panic_cleanup(exception: *mut u8) -> Payload {
    *Box::from_raw(exception.cast::<Payload>())
}
