// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Local<T>(T);
trait Mine {}
impl<T: Copy> Mine for T {}
impl Mine for u8 {} // { dg-error ".E0119." }
impl Mine for Local<u8> {}
impl std::fmt::Write for Vec<char> { fn write_str(&mut self, _: &str) -> std::fmt::Result { Ok(()) } } // { dg-error ".E0117." }
impl Vec<u8> {} // { dg-error ".E0116." }
impl u8 {} // { dg-error ".E0390." }
impl<T> Local<i8> {} // { dg-error ".E0207." }
unsafe trait Careful {}
impl Careful for u8 {} // { dg-error ".E0200." }
trait Safe {}
unsafe impl Safe for u8 {} // { dg-error ".E0199." }
#[derive(Clone)]
struct Owner(String);
impl Copy for Owner {} // { dg-error ".E0204." }
impl Drop for Local<u16> { fn drop(&mut self) {} } // { dg-error ".E0366." }
trait Ordered: Ord {}
impl Ordered for f32 {} // { dg-error ".E0277." }
