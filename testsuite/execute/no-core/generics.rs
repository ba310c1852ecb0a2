#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

struct Pair<A, B> { first: A, second: B }
struct Counted<const N: usize>;

impl<A, B> Pair<A, B> {
    fn swap(self) -> Pair<B, A> { Pair { first: self.second, second: self.first } }
    fn with_first<C>(self, first: C) -> Pair<C, B> { Pair { first, second: self.second } }
}

impl<const N: usize> Counted<N> {
    fn count(&self) -> usize { N }
}

fn identity<T>(value: T) -> T { value }

fn main() -> i32 {
    let pair = identity(Pair { first: 1u8, second: 2.5f64 }).swap();
    if pair.first != 2.5 || pair.second != 1 { return 1; }
    let nested = pair.with_first(Pair { first: true, second: -4i64 });
    if !nested.first.first || nested.first.second != -4 { return 2; }
    if Counted::<7>.count() != 7 { return 3; }
    identity::<i32>(0)
}
