// { dg-options "--edition 2021 -w" }
async fn main() {} // { dg-error ".E0752." }
