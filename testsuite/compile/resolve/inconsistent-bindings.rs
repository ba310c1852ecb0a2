// { dg-options "--edition 2021 --crate-type lib" }
pub fn parameters(a: u8, a: u8) {} // { dg-error "E0415" }
pub fn product(pair: (u8, u8)) { let (a, a) = pair; } // { dg-error "E0416" }
pub fn alternatives(x: Option<u8>) { match x { Some(a) | None => {} } } // { dg-error "E0408" }
pub fn modes(pair: (u8, u8)) { match pair { (0, mut a) | (a, _) => {} } } // { dg-error "E0409" }
