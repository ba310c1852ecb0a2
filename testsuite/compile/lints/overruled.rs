// { dg-options "--crate-type=lib -F dead_code" }
#![forbid(unused_variables)]

#[allow(unused_variables)] // { dg-error ".E0453." }
pub fn by_attribute() {}
#[warn(dead_code)] // { dg-error ".E0453." }
pub fn by_option() {}
#[deny(unused_variables)]
pub fn denied() {}
