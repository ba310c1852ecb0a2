// { dg-options "--edition 2021 --crate-type lib" }
pub fn object(_: &Send) {} // { dg-error "E0782" }

type Several = Box<Send + Sync>; // { dg-error ".E0782." }
