// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::fmt::{self, Display};

struct Meters(u32);
trait Show {}
impl<T: Display> Show for T {}
impl Show for Vec<u8> {} // { dg-error ".E0119." }
impl Show for Meters {} // { dg-error ".E0119." }

trait Pair<T> {}
impl<T, U: Into<T>> Pair<T> for U {}
impl<T> Pair<T> for Meters {} // { dg-error ".E0119." }

impl<T> Display for T { fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result { Ok(()) } } // { dg-error ".E0210." }
unsafe impl Send for &'static Meters {} // { dg-error ".E0321." }
impl<T> T { fn anything() {} } // { dg-error ".E0118." }
impl dyn Send { fn sent() {} } // { dg-error ".E0785." }

struct Grid<T>(T);
impl Grid<u8> { fn width() {} }
impl Grid<u16> { fn width() {} fn height() {} } // { dg-error ".E0592." }
impl<T: Copy> Grid<T> { fn height() {} }

trait Callback {}
impl Callback for fn(&u8) {}
impl Callback for fn(&u8) {} // { dg-error ".E0119." }
