// { dg-options "--edition 2021 --crate-type lib -w" }
use std::iter::Step; // { dg-error "E0658" }

macro_rules! length {
    ($($item:expr),*) => { ${count($item)} }; // { dg-error "E0658" }
}

#[cfg(sanitize = "address")] // { dg-error "E0658" }
fn checked() {}

pub struct Plain;
impl Plain {
    type Inner = u8; // { dg-error "E0658" }
}

pub fn call(_: &dyn Fn<(u8,), Output = ()>) { // { dg-error "E0658" }
    let _ = #[allow(unused)] 1; // { dg-error "E0658" }
}
