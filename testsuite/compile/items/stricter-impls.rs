// { dg-options "--edition 2021 --crate-type=lib -w" }
trait Store {
    fn put<T>(_: T) {}
    fn any(_: impl Sized) {}
    fn borrow<'a: 'a>(_: &'a u8) {}
}
impl Store for u8 { fn put<T: Copy>(_: T) {} } // { dg-error ".E0276." }
impl Store for u16 { fn any<T>(_: T) {} } // { dg-error ".E0643." }
impl Store for u32 { fn borrow<'a>(_: &'a u8) {} } // { dg-error ".E0195." }
impl Store for u64 { const put: u8 = 0; } // { dg-error ".E0323." }
impl Store for i8 { type put = u8; } // { dg-error ".E0325." }
trait Sized2 { const SIZE: u8 = 0; }
impl Sized2 for u8 { fn SIZE() {} } // { dg-error ".E0324." }
struct Guard<T>(T);
impl<T: Copy> Drop for Guard<T> { fn drop(&mut self) {} } // { dg-error ".E0367." }
impl Sized for Guard<u8> {} // { dg-error ".E0322." }
trait Shape {}
impl Shape for dyn Shape {} // { dg-error ".E0371." }
