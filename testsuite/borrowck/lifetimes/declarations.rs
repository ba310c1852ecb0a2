// { dg-options "--edition 2021 --crate-type=lib -w" }

struct Cache<T> {
    entry: &'static T, // { dg-error ".E0310." }
}

struct Inferred<'a, 'b, T: Iterator>(&'a &'b T::Item, Option<Box<Inferred<'a, 'b, T>>>);

trait Source<'a> {
    type Item;
}

impl<'a, T> Source<'a> for Vec<T> {
    type Item = &'a T; // { dg-error ".E0309." }
}

impl<'a, 'b> Source<'a> for &'b u8 {
    type Item = &'a &'b u8; // { dg-error ".E0491." }
}

impl<'a, T> Source<'a> for &'a [T] {
    type Item = &'a T;
}

trait Lasting {
    type Kept: 'static;
}

impl<'a> Lasting for &'a str {
    type Kept = &'a str; // { dg-error ".E0477." }
}

trait Within<'a>: 'a {}

struct Holder<'a, 'b> {
    inner: Box<dyn Within<'a> + 'b>, // { dg-error ".E0478." }
}

trait Reader<'a> {}
trait Parser<'a>: Reader<'a> {}
impl<'a> Reader<'a> for (&'a u8, &u8) {}
impl<'a, 'b> Parser<'b> for (&'a u8, &'b u8) {} // { dg-error ".E0495." }

trait Lend {
    type Item<'a>; // { dg-error "lacks a bound" }
    fn next<'a>(&'a mut self) -> Self::Item<'a>;
}

struct Unbound<T: for<'a> Source<'a>> {
    item: T::Item, // { dg-error ".E0212." }
}

type FromNowhere = for<'a> fn() -> &'a str; // { dg-error ".E0581." }

fn from_nowhere(_: impl for<'a> Fn() -> &'a str) {} // { dg-error ".E0582." }

trait Both<'a, 'b>: Within<'a> + 'b {}

type WhichTrait<'a, 'b> = Box<dyn Both<'a, 'b>>; // { dg-error ".E0227." }

struct Twice<'a, 'b, T: ?Sized + 'a + 'b>(&'a T, &'b T);

type WhichBound<'a, 'b> = Twice<'a, 'b, dyn Send>; // { dg-error ".E0228." }

trait Narrows<'from, 'to> {}
impl<'from: 'to, 'to> Narrows<'from, 'to> for () {}
struct Narrowed<'from, 'to>(&'from u8, &'to u8) where (): Narrows<'from, 'to>;

fn unrelated<'a, 'b>(_: Narrowed<'a, 'b>) {} // { dg-error ".E0623." }
