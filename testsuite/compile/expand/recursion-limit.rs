// { dg-options "--edition 2021 --crate-type lib" }
macro_rules! twice { () => { twice!(); twice!(); } } // { dg-error "recursion limit" }
twice!();
