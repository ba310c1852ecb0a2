// { dg-options "--edition 2021 --crate-type lib" }
pub struct Borrowed<'a>(&'a u8);
pub struct Field(&u8); // { dg-error "E0106" }
pub struct Hidden(Borrowed); // { dg-error "E0106" }
pub fn undeclared(_: &'a u8) {} // { dg-error "E0261" }
pub fn no_input() -> &u8 { &0 } // { dg-error "E0106" }
pub fn two_inputs(a: &u8, _: &u8) -> &u8 { a } // { dg-error "E0106" }
pub fn nested_does_not_count(a: &u8, _: fn(&u8), _: impl Fn(&u8) -> &u8) -> &u8 { a }
pub fn in_bound<T: Into<&u8>>() {} // { dg-error "E0637" }
pub fn reserved<'static>() {} // { dg-error "E0262" }
impl<'a> Borrowed<'a> { pub fn shadows<'a>() {} } // { dg-error "E0496" }
impl Borrowed {} // { dg-error "E0726" }
