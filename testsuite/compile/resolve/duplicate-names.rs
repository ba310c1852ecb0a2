// { dg-options "--edition 2021 --crate-type lib" }
pub struct Twice {}
pub enum Twice {} // { dg-error "E0428" }
mod a { pub fn f() {} pub fn g() {} }
mod b { pub fn f() {} }
use a::f;
use b::f; // { dg-error "E0252" }
use a::g;
pub fn g() {} // { dg-error "E0255" }
pub fn generics<T, T>() {} // { dg-error "E0403" }
pub struct Apart {}
pub fn Apart() {}
