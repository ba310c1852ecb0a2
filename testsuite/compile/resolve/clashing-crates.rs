// { dg-options "--crate-type lib -w" }
extern crate core;
extern crate alloc as core; // { dg-error "E0259" }

extern crate alloc;
struct alloc; // { dg-error "E0260" }

extern crate core as base;
use inner::base; // { dg-error "E0254" }

mod inner {
    pub mod base {}
    #[macro_use]
    extern crate core; // { dg-error "E0468" }
}

mod hidden {}
pub use hidden as shown; // { dg-error "E0365" }

use std::fmt::{self, self}; // { dg-error "E0430" } 
// { dg-error "E0252" "" { target *-*-* } .-1 }

#[macro_use(assert = "yes")] // { dg-error "E0466" }
extern crate core as other;
