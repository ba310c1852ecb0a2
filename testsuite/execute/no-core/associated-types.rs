#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

enum Option<T> { None, Some(T) }

trait Stream {
    type Item;
    fn next(&mut self) -> Option<Self::Item>;
}

struct Countdown(i32);
struct Numbered<S>(S, u8);

impl Stream for Countdown {
    type Item = i32;
    fn next(&mut self) -> Option<i32> {
        if self.0 == 0 { return Option::None; }
        self.0 -= 1;
        Option::Some(self.0)
    }
}

impl<S: Stream> Stream for Numbered<S> {
    type Item = (u8, S::Item);
    fn next(&mut self) -> Option<Self::Item> {
        self.1 += 1;
        match self.0.next() {
            Option::Some(item) => Option::Some((self.1, item)),
            Option::None => Option::None,
        }
    }
}

fn weighted_sum<S>(mut stream: S) -> i32 where S: Stream<Item = (u8, i32)> {
    let mut sum = 0;
    while let Option::Some((weight, value)) = stream.next() { sum += weight as i32 * value; }
    sum
}

fn main() -> i32 {
    weighted_sum(Numbered(Countdown(4), 0)) - 10
}
