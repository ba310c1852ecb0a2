// { dg-options "--edition 2021 --crate-type lib" }
extern crate there_is_no_such_crate; // { dg-error "E0463" }
