// { dg-options "--edition 2021 --crate-type lib" }
#[macro_use(no_such_macro)] extern crate alloc; // { dg-error "E0469" }
#[inline()] pub fn empty() {} // { dg-error "E0534" }
#[inline(sometimes)] pub fn unknown() {} // { dg-error "E0535" }
#[cold = "very"] pub fn valued() {} // { dg-error "malformed" }
#[allow(unused = "yes")] pub fn lint() {} // { dg-error "E0452" }
#[allow(nobody::lint)] pub fn tool() {} // { dg-error "E0710" }
#[deprecated(why = "old")] pub fn key() {} // { dg-error "E0541" }
#[deprecated(note = "a", note = "b")] pub fn twice() {} // { dg-error "E0538" }
#[export_name = "a\0b"] pub fn nul() {} // { dg-error "E0648" }
#[track_caller] pub extern "C" fn tracked() {} // { dg-error "E0737" }
#[link(name = "")] extern "C" {} // { dg-error "E0454" }
#[link(kind = "static")] extern "C" {} // { dg-error "E0459" }
#[link(name = "m", kind = "liquid")] extern "C" {} // { dg-error "E0458" }
#[inline(always)] #[allow(clippy::all, reason = "fine")] #[unsafe(no_mangle)] pub fn fine() {}
