// { dg-options "--edition 2021 --crate-type lib" }
#[derive(Clone)] // { dg-error "E0774" }
pub fn derived() {}
#[inlien] // { dg-error "cannot find attribute" }
pub fn misspelt() {}
#[rustfmt::skip]
pub fn for_a_tool() {}
