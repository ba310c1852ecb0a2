// { dg-options "--edition 2021" }
use std::cell::Cell;
use std::ops::{Deref, DerefMut, Index, IndexMut};

struct Counted<'a, T> { value: T, writes: &'a Cell<u32> }

impl<T> Deref for Counted<'_, T> {
    type Target = T;
    fn deref(&self) -> &T { &self.value }
}

impl<T> DerefMut for Counted<'_, T> {
    fn deref_mut(&mut self) -> &mut T { self.writes.set(self.writes.get() + 1); &mut self.value }
}

impl<T> Index<()> for Counted<'_, T> {
    type Output = T;
    fn index(&self, _: ()) -> &T { &self.value }
}

impl<T> IndexMut<()> for Counted<'_, T> {
    fn index_mut(&mut self, _: ()) -> &mut T { self.writes.set(self.writes.get() + 100); &mut self.value }
}

fn main() {
    let writes = &Cell::new(0);
    let mut nested = Counted { value: Counted { value: (1, vec![2]), writes }, writes };
    assert_eq!((nested.0, nested[()].1.len(), writes.take()), (1, 1, 0));
    nested.0 = 3;
    assert_eq!(writes.take(), 2);
    nested[()].1.push(4);
    assert_eq!(writes.take(), 101);
    let (ref mut first, _) = nested[()][()];
    *first += 1;
    assert_eq!((nested.0, writes.take()), (4, 200));

    let mut target = 0;
    let pointer = std::rc::Rc::new(&raw mut target);
    unsafe { **pointer = 5 };
    assert_eq!(target, 5);
}
