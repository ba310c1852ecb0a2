// { dg-options "--edition 2021" }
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

struct Holder<'a> { inner: &'a Noisy }

impl Noisy {
    fn letter(&self) -> char { self.0 }
}

fn main() {
    {
        let _a = &Noisy('a');
        let _b = &Noisy('b').0;
        let (ref _c, _) = (Noisy('c'), 0);
        let holder = Holder { inner: &Noisy('d') };
        let _e = if holder.inner.0 == 'd' { [&Noisy('e')] } else { [&Noisy('x')] };
        let _f = &*Box::new(Noisy('f'));
        let _g = &Noisy('g').letter();
        note('.');
    }
    assert_eq!(taken(), "g.fedcba");

    for _ in [Noisy('t').letter(); 2] { note('.') }
    note('!');
    assert_eq!(taken(), "..t!");
}
