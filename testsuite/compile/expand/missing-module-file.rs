// { dg-options "--edition 2021 --crate-type lib" }
mod there_is_no_such_file; // { dg-error "E0583" }
