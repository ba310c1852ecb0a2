// { dg-options "--edition 2021" }
mod far { pub fn name() -> u8 { 1 } pub fn only_far() -> u8 { 2 } pub use crate::near::*; }
mod near { pub use crate::far::*; pub fn only_near() -> u8 { 3 } }
use near::*;
fn name() -> u8 { 4 }

mod u8 { pub const OWN: u8 = 5; }
const LIMIT: u8 = 6;

fn main() {
    assert_eq!([name(), near::name(), only_far(), far::only_near()], [4, 1, 2, 3]);
    assert_eq!([u8::OWN, u8::MAX], [5, 255]);
    let name = || 7;
    {
        assert_eq!(name(), 8);
        fn name() -> u8 { 8 }
    }
    assert_eq!(name(), 7);
    assert_eq!(match 9 { LIMIT => 0, other => other }, 9);
}
