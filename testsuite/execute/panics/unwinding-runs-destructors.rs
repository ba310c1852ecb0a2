// { dg-options "--edition 2021" }
use std::cell::RefCell;
use std::panic::{self, catch_unwind, AssertUnwindSafe};

struct Noisy<'a>(u32, &'a RefCell<Vec<(u32, bool)>>);

impl Drop for Noisy<'_> {
    fn drop(&mut self) {
        self.1.borrow_mut().push((self.0, std::thread::panicking()));
    }
}

fn descend(depth: u32, log: &RefCell<Vec<(u32, bool)>>) -> Noisy<'_> {
    let local = Noisy(depth, log);
    match depth {
        0 => panic::panic_any(42u8),
        2 => drop(local),
        _ => {}
    }
    (Noisy(depth * 10, log), descend(depth - 1, log)).1
}

fn main() {
    let log = RefCell::new(Vec::new());
    let inner = || panic::resume_unwind(catch_unwind(AssertUnwindSafe(|| descend(2, &log))).err().unwrap());
    let payload = catch_unwind(AssertUnwindSafe(inner)).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&42u8));
    assert_eq!(log.into_inner(), [(2, false), (0, true), (10, true), (1, true), (20, true)]);
    assert_eq!(catch_unwind(|| 5).ok(), Some(5));
}
