// { dg-options "--edition 2021 -w" }
fn main(_: u8) {} // { dg-error ".E0580." }
