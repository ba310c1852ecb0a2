// { dg-options "--edition 2021 --crate-type lib" }
pub fn object(_: &Send) {} // { dg-error "E0782" }
