// { dg-options "--edition 2021 --crate-type lib" }
pub fn no_body(); // { dg-error "without a body" }
pub trait Trait { const fn constant(); } // { dg-error "E0379" }
pub struct S;
unsafe impl S {} // { dg-error "E0197" }
impl Default for S { pub fn default() -> S { S } } // { dg-error "E0449" }
extern "C" { fn foreign((a, b): (u8, u8)); } // { dg-error "E0130" }
pub type Pointer = fn(mut a: u8); // { dg-error "E0561" }
pub extern "klingon" fn abi() {} // { dg-error "E0703" }
#[cfg(any())]
pub fn configured_out(self);
