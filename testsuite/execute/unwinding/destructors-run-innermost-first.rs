// { dg-options "--edition 2021" }
use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};

struct Note<'a>(&'a RefCell<Vec<u32>>, u32);

impl Drop for Note<'_> {
    fn drop(&mut self) { self.0.borrow_mut().push(self.1) }
}

fn descend(log: &RefCell<Vec<u32>>, depth: u32) {
    let _outer = Note(log, depth * 10);
    let moved = Note(log, depth * 10 + 1);
    if depth == 2 { drop(moved) }
    if depth == 3 { panic::panic_any(depth) }
    descend(log, depth + 1);
}

fn main() {
    let log = RefCell::new(Vec::new());
    let payload = panic::catch_unwind(AssertUnwindSafe(|| descend(&log, 1))).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&3u32));
    assert_eq!(*log.borrow(), [21, 31, 30, 20, 11, 10]);
    assert!(!std::thread::panicking());
}
