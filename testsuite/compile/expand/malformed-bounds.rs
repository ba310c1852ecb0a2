// { dg-options "--edition 2021 --crate-type lib" }
pub struct Relaxed<T: ?Sized + ?Sized>(Box<T>); // { dg-error "E0203" }
pub trait Pair<'a, 'b> {}
pub fn nested<T>() where for<'a> T: for<'b> Pair<'a, 'b> {} // { dg-error "E0316" }
extern "Rust" { pub fn variadic(first: u8, ...); } // { dg-error "E0045" }
