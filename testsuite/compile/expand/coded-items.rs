// { dg-options "--edition 2021 --crate-type lib -w" }
#![feature(auto_traits, negative_impls)]
#![allow(unused = "all")] // { dg-error "E0452" }

pub struct Plain;
unsafe impl !Send for Plain {} // { dg-error "E0198" }
pub fn two<'a, 'b>(_: &(dyn Send + 'a + 'b)) {} // { dg-error "E0226" }
auto trait WithMember { fn member(); } // { dg-error "E0380" }
auto trait Generic<T> {} // { dg-error "E0567" }
trait Bodiless { fn pair(&(a, b): &(u8, u8)); } // { dg-error "E0642" }

#[inline] // { dg-error "E0518" }
pub struct Inlined;
pub enum Variants {
    #[repr(u8)] // { dg-error "E0517" }
    Only,
}
#[non_exhaustive] // { dg-error "E0701" }
pub trait Open {}
#[track_caller] // { dg-error "E0739" }
pub struct Tracked;
#[deprecated(note)] // { dg-error "E0539" }
pub fn old() {}
#[no_mangle]
pub fn größe() {} // { dg-error "E0754" }
#[instruction_set()] // { dg-error "E0778" }
pub fn none() {}
#[instruction_set(z80::fast)] // { dg-error "E0779" }
pub fn unknown() {}
#[link(name = "Cocoa", kind = "framework")] // { dg-error "E0455" }
extern "C" {}
#[cfg(either())] // { dg-error "E0537" }
pub fn never() {}

#[panic_handler]
fn handler(_: &core::panic::PanicInfo) -> ! { loop {} } // { dg-error "E0152" }
