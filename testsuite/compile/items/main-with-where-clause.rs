// { dg-options "--edition 2021 -w" }
fn main() where u8: Copy {} // { dg-error ".E0646." }
