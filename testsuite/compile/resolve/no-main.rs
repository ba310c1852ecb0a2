fn other() {}
fn mian() {} // { dg-error "E0601" }
