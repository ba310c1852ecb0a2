// { dg-options "--edition 2021 --crate-type lib" }
mod a { pub fn clash() {} pub fn shadowed() {} pub fn unused() {} pub fn shared() {} }
mod b { pub fn clash() {} pub fn shadowed() {} pub fn unused() {} pub use crate::a::shared; }
use a::*;
use b::*;
fn shadowed() {}
pub fn fine() { shadowed(); shared() }
pub fn ambiguous() { clash() } // { dg-error "E0659" }
