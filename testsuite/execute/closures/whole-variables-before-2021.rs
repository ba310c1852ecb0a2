// { dg-options "--edition 2018" }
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

fn main() {
    let pair = (Noisy('a'), Noisy('b'));
    drop(move || note(pair.1 .0));
    assert_eq!(taken(), "ab");

    let mentioned = Noisy('c');
    drop(move || { let _ = mentioned; });
    assert_eq!(taken(), "c");
}
