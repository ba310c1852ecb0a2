// { dg-options "--edition 2021 --crate-type lib" }
pub fn value() -> u8 { absent } // { dg-error "E0425" }
pub fn function() { absent() } // { dg-error "E0425" }
pub fn ty(_: Absent) {} // { dg-error "E0412" }
pub fn bound<T: Absent>() {} // { dg-error "E0405" }
pub fn literal() { Absent { x: 1 }; } // { dg-error "E0422" }
pub fn pattern(x: u8) { let Absent(_) = x; } // { dg-error "E0531" }
pub fn module() { absent::f() } // { dg-error "E0433" }
pub fn member() { std::mem::absent() } // { dg-error "E0425" }
pub fn self_type(_: Self) {} // { dg-error "E0411" }
pub fn self_value() { self; } // { dg-error "E0424" }
pub fn projection(_: <u8 as Clone>::Absent) {} // { dg-error "E0576" }
pub fn above_root() { super::value(); } // { dg-error "E0433" }
pub fn out_of_scope() { { let inner = 1; } inner; } // { dg-error "E0425" }
pub fn other_branch(x: Option<u8>) { if let Some(y) = x {} else { y; } } // { dg-error "E0425" }
