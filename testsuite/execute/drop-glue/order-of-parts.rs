// { dg-options "--edition 2021" }
#![allow(dead_code)]
use std::cell::RefCell;

thread_local!(static LOG: RefCell<String> = RefCell::new(String::new()));

fn note(letter: char) {
    LOG.with(|log| log.borrow_mut().push(letter));
}

fn taken() -> String {
    LOG.with(|log| log.take())
}

struct Noisy(char);

impl Drop for Noisy {
    fn drop(&mut self) {
        note(self.0);
    }
}

use std::mem::ManuallyDrop;

struct Outer<T: ?Sized>(Noisy, T);

impl<T: ?Sized> Drop for Outer<T> {
    fn drop(&mut self) { note('!') }
}

enum Choice { Nothing, One(Noisy), Two { first: Noisy, second: Box<Noisy> } }

#[repr(packed)]
struct Packed(u8, Noisy);

trait Anything {}
impl<T> Anything for T {}

fn main() {
    drop((Noisy('a'), [Noisy('b'), Noisy('c')], ManuallyDrop::new(Noisy('x')), Outer(Noisy('d'), Noisy('e'))));
    assert_eq!(taken(), "abc!de");
    drop([Choice::Two { second: Box::new(Noisy('b')), first: Noisy('a') }, Choice::Nothing, Choice::One(Noisy('c'))]);
    assert_eq!(taken(), "abc");
    drop(Box::new(Outer(Noisy('a'), [Noisy('b'), Noisy('c')])) as Box<Outer<[Noisy]>>);
    drop(Box::new(Outer(Noisy('d'), (0u128, Noisy('e')))) as Box<Outer<dyn Anything>>);
    assert_eq!(taken(), "!abc!de");
    drop(Packed(1, Noisy('p')));
    assert_eq!(taken(), "p");
}
