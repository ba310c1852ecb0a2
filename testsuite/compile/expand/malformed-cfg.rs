// { dg-options "--edition 2021 --crate-type lib" }
#[cfg(not(a, b))] // { dg-error "E0536" }
pub fn two() {}
#[cfg(either(a))] // { dg-error "E0537" }
pub fn operator() {}
