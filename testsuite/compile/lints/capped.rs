// { dg-options "--crate-type=lib --cap-lints allow -D warnings" }
#![forbid(unused)]

#[allow(unused)]
fn idle() -> u8 { 256 }
