// { dg-options "--edition 2021" }
trait Lender {
    type Item<'a>
    where
        Self: 'a;
    fn next(&mut self) -> Option<Self::Item<'_>>;
}

struct WindowsMut<'s, T>(&'s mut [T], usize);

impl<T> Lender for WindowsMut<'_, T> {
    type Item<'a> = &'a mut [T] where Self: 'a;
    fn next(&mut self) -> Option<&mut [T]> {
        self.1 += 1;
        self.0.get_mut(self.1 - 1..self.1 + 1)
    }
}

trait Container {
    fn items(&self) -> impl Iterator<Item = &u32>;
}

impl Container for [u32; 4] {
    fn items(&self) -> impl Iterator<Item = &u32> {
        self.iter().rev()
    }
}

fn for_each<L: Lender>(mut lender: L, mut action: impl for<'a> FnMut(L::Item<'a>)) {
    while let Some(item) = lender.next() {
        action(item);
    }
}

static mut VALUES: [u32; 4] = [1, 2, 3, 4];

fn main() {
    for_each(WindowsMut(unsafe { &mut *(&raw mut VALUES) }, 0), |pair| pair[1] += pair[0]);
    assert!(unsafe { VALUES }.items().eq(&[10, 6, 3, 1]));
}
