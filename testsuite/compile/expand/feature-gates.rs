// { dg-options "--edition 2021 --crate-type lib" }
#![feature(trait_alias)]
pub trait Enabled = Copy;
pub auto trait Automatic {} // { dg-error "E0658" }
pub macro modern() {} // { dg-error "E0658" }
pub fn library() { std::intrinsics::abort() } // { dg-error "E0658" }
