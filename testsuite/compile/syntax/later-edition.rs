// { dg-options "-w" }
async fn wait() {} // { dg-error "E0670" }
// { dg-note "--edition 2021" "" { target *-*-* } .-1 }

fn main() {}
