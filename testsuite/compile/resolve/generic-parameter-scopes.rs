// { dg-options "--edition 2021 --crate-type lib" }
pub struct Forward<A = B, B = u8>(A, B); // { dg-error "E0128" }
pub struct Backward<A = u8, B = A>(A, B);
pub struct Recursive<A = Box<Self>>(A); // { dg-error "E0735" }
pub trait Add<Other = Box<Self>> {}
pub struct Dependent<T, const N: T>(T); // { dg-error "E0770" }
pub fn parenthesised(_: Vec(u8)) {} // { dg-error "E0214" }
pub fn nested(_: impl Into<impl Copy>) {} // { dg-error "E0666" }
pub fn associated(_: impl Iterator<Item = impl Copy>) {}
extern "C" { pub fn generic<T>(_: T); } // { dg-error "E0044" }
