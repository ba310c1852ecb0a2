//! The part of the C library that `std` uses on Linux.
//!
//! Whatever differs between targets (constants, integer widths, the layout of structures) is generated from the
//! target's headers when the library is set up: see `driver/libc/`.

#![no_std]
#![allow(non_camel_case_types, non_snake_case, non_upper_case_globals)]

mod functions;
mod macros;

pub use core::ffi::{c_char, c_int, c_long, c_short, c_uchar, c_uint, c_ulong, c_void};
pub use functions::*;
pub use macros::*;

pub type size_t = usize;
pub type ssize_t = isize;
pub type uintptr_t = usize;
pub type sighandler_t = usize;

/// An open directory, only ever seen through a pointer.
#[repr(C)]
pub struct DIR {
    _private: [u8; 0],
}

// The kernel gives these the same value on every architecture, and older headers lack them.
pub const GRND_INSECURE: c_uint = 4;
pub const P_PIDFD: idtype_t = 3;

include!(env!("SWARF_LIBC_BINDINGS"));

impl siginfo_t {
    unsafe fn member<T>(&self, offset: usize) -> T {
        (self as *const Self).byte_add(offset).cast::<T>().read()
    }

    pub unsafe fn si_addr(&self) -> *mut c_void {
        self.member(SI_ADDR_OFFSET)
    }

    pub unsafe fn si_pid(&self) -> pid_t {
        self.member(SI_PID_OFFSET)
    }

    pub unsafe fn si_status(&self) -> c_int {
        self.member(SI_STATUS_OFFSET)
    }
}
