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

struct Faulty(Noisy);

impl Drop for Faulty {
    fn drop(&mut self) { std::panic::resume_unwind(Box::new(())) }
}

fn drops_of<T: std::panic::UnwindSafe>(value: T) -> String {
    assert!(std::panic::catch_unwind(|| drop(value)).is_err());
    taken()
}

fn main() {
    assert_eq!(drops_of((Noisy('a'), Box::new(Faulty(Noisy('b'))), Some(Noisy('c')))), "abc");
    assert_eq!(drops_of([Ok(Noisy('a')), Err(Faulty(Noisy('b'))), Ok(Noisy('c'))]), "abc");
}
