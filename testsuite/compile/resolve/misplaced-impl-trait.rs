// { dg-options "--edition 2021 --crate-type lib" }
pub struct Field(impl Copy); // { dg-error "E0562" }
pub fn local() { let _: impl Copy = 1; } // { dg-error "E0562" }
pub fn pointer(_: fn(impl Copy)) {} // { dg-error "E0562" }
