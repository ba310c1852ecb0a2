// { dg-options "--edition 2021" }
use std::ops::{AddAssign, Mul, Neg};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
struct Metres(i32);

impl Neg for Metres {
    type Output = Metres;
    fn neg(self) -> Metres { Metres(-self.0) }
}

impl Mul<Metres> for i32 {
    type Output = Metres;
    fn mul(self, length: Metres) -> Metres { Metres(self * length.0) }
}

impl AddAssign<i32> for Metres {
    fn add_assign(&mut self, more: i32) { self.0 += more }
}

fn main() {
    let mut length = 3 * -Metres(2);
    length += length.0;
    assert_eq!(length, Metres(-12));
    assert!(length < Metres(0) && length != Metres(1));

    let (left, right) = (String::from("a"), String::from("b"));
    assert!(left < right && *left != *right);
    assert_eq!(left + &right, "ab");
    assert_eq!(&1 + 2 << &1u8, 6);
}
