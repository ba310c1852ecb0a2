// { dg-options "--edition 2021 -w" }
fn main<T>() {} // { dg-error ".E0131." }
