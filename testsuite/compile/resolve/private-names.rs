// { dg-options "--edition 2021 --crate-type lib" }
mod outer {
    fn hidden() {}
    mod inner { pub fn f() {} }
    pub struct Sealed(u8);
    pub(crate) fn crate_wide() {}
    pub mod child { pub(super) fn for_parent() {} pub fn up() { super::hidden() } }
}
pub fn function() { outer::hidden() } // { dg-error "E0603" }
pub fn module() { outer::inner::f() } // { dg-error "E0603" }
pub fn constructor() { outer::Sealed(1); } // { dg-error "E0603" }
pub fn restricted() { outer::child::for_parent() } // { dg-error "E0603" }
pub use outer::crate_wide; // { dg-error "E0364" }
