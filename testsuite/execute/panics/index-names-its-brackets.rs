// { dg-options "--edition 2021" }
use std::ops::{Index, IndexMut};
use std::panic::Location;

struct Where;
impl Index<u8> for Where {
    type Output = Location<'static>;
    fn index(&self, _: u8) -> &Self::Output {
        Location::caller()
    }
}
impl IndexMut<u8> for Where {
    fn index_mut(&mut self, _: u8) -> &mut Self::Output {
        Box::leak(Box::new(*Location::caller()))
    }
}

fn main() {
    let mut all = [Where];
    assert_eq!(Where[0].column(), 21);
    assert_eq!((all[0]) [1].column(), 25);
    assert_eq!((&mut all[0][1]).column(), 28);
}
