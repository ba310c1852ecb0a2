// { dg-options "--edition 2021 -w" }
use std::ops::Deref;

struct Checked<F>(u8, F);
impl<F: Fn(u8) -> bool> Deref for Checked<F> {
    type Target = u8;
    fn deref(&self) -> &u8 {
        assert!((self.1)(self.0));
        &self.0
    }
}

trait Make {
    fn make() -> Option<impl Sized>;
}
impl Make for () {
    fn make() -> Option<u16> {
        Some(300)
    }
}

fn skip(mut items: impl Iterator<Item = u8>, count: u8) -> impl Iterator<Item = u8> {
    if count == 0 {
        return items;
    }
    items.next();
    skip(items, count - 1)
}

trait Lend
where
    for<'a> Self::Item<'a>: Into<u32>,
{
    type Item<'a>
    where
        Self: 'a;
    fn lend(&self) -> Self::Item<'_>;
}
impl Lend for u8 {
    type Item<'a> = u8;
    fn lend(&self) -> u8 {
        *self
    }
}
fn widen<L: Lend + 'static>(lender: L) -> u32 {
    lender.lend().into()
}

fn main() {
    // An impl's bound on a closure is asked about before the closure's captures are known.
    assert_eq!(Checked(6, |n| n > 5).count_ones(), 2);

    let refined: Option<u16> = <()>::make();
    assert_eq!(refined, Some(300));
    assert_eq!(skip(1..9, 3).next(), Some(4));
    assert_eq!(widen(7u8), 7);

    // The expected type leaves the closure's type open, and its bound still gives the parameter a type.
    let odd: std::iter::Filter<_, _> = (1u8..6).filter(|n| n.count_ones() == 1);
    assert_eq!(odd.count(), 3);

    // A cast is no hint for a variable: the integer falls back first.
    let number = 1;
    let _ = number as u8;
    assert_eq!(size_of_val(&number), 4);
}
