// { dg-options "--edition 2021 --crate-type lib" }
pub struct Named { pub x: u8 }
pub struct Pair(u8, u8);
pub enum Choice { One }
pub fn function() {}
pub fn as_value() { let _ = Named; } // { dg-error "E0423" }
pub fn as_type(_: Choice::One) {} // { dg-error "E0573" }
pub fn as_trait<T: Named>() {} // { dg-error "E0404" }
pub fn as_struct() { Choice { x: 1 }; } // { dg-error "E0574" }
pub fn as_pattern(x: u8) { let function(_) = x; } // { dg-error "E0532" }
pub fn shadows_constructor(Pair: u8) {} // { dg-error "E0530" }
pub fn as_member(_: <u8 as Clone>::clone) {} // { dg-error "E0575" }
