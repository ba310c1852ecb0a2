// { dg-options "--crate-type lib -w" }
fn itself() -> impl Sized + use<itself> {} // { dg-error "E0799" }
fn nothing() -> impl Sized + use<Absent> {} // { dg-error "E0800" }
