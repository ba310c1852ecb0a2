// { dg-options "--edition 2021 --crate-type=lib -w" }

use std::fmt::Debug;

fn lengths<'a>(words: Vec<&'a str>) -> impl Iterator<Item = usize> {
    words.into_iter().map(|word| word.len()) // { dg-error ".E0700." }
}

fn captured<'a>(words: Vec<&'a str>) -> impl Iterator<Item = impl Debug + 'a> {
    words.into_iter()
}

fn boxed<T: Debug>(value: T) -> impl Debug {
    Box::new(value) as Box<dyn Debug> // { dg-error ".E0310." }
}

fn first<'a, I: Iterator<Item: Debug>>(mut items: I) -> Box<dyn Debug + 'a> {
    Box::new(items.next()) // { dg-error ".E0309." }
}

fn first_of_a_lasting<'a, I: Iterator<Item: Debug> + 'a>(mut items: I) -> Box<dyn Debug + 'a> {
    Box::new(items.next())
}

fn unnamed<T: Debug>(_: &u8, value: T) -> Box<dyn Debug + '_> {
    Box::new(value) // { dg-error ".E0311." }
}

async fn longest<'a>(first: &'a str, second: &str) -> &'a str {
    second // { dg-error ".E0621." }
}

trait Tagged<'a> {}
impl<'a> Tagged<'a> for () {}
trait Wraps<T> {}
impl<T> Wraps<T> for () {}

fn under_a_binder() -> impl for<'a> Iterator<Item = impl Tagged<'a>> { // { dg-error ".E0657." }
    std::iter::once(())
}
