// A panic passes back and forth between code that tests a flag and the library's archive, which unwinds for real.
// { dg-do run }
// { dg-require-effective-target gccjit }
// { dg-options "--edition 2021 --backend=gccjit -O" }
use std::cell::RefCell;
use std::fmt;
use std::hint::black_box;
use std::panic::{self, catch_unwind, AssertUnwindSafe};

thread_local!(static LOG: RefCell<Vec<u32>> = RefCell::new(Vec::new()));

struct Note(u32);
impl Drop for Note {
    fn drop(&mut self) { LOG.with_borrow_mut(|log| log.push(self.0)) }
}

/// Each level is called by `core::fmt::write`, through a pointer.
struct Nested(u32);
impl fmt::Display for Nested {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let _note = Note(self.0);
        if self.0 == 0 { panic!("bottom") }
        write!(out, "{}", Nested(self.0 - 1))
    }
}

/// It is called directly by itself, and also through a pointer.
fn descend(depth: u32) -> (u32, u32) {
    let _note = Note(depth);
    if depth == 0 { panic::resume_unwind(Box::new(7u8)) }
    let (a, b) = descend(depth - 1);
    (b, a + 1)
}

struct Catcher;
impl Drop for Catcher {
    fn drop(&mut self) {
        assert!(std::thread::panicking());
        assert!(catch_unwind(|| descend(1)).is_err());
        drop(Note(50));
    }
}

fn dropped<T>(action: impl FnOnce() -> T) -> Vec<u32> {
    assert!(catch_unwind(AssertUnwindSafe(action)).is_err());
    LOG.take()
}

fn main() {
    panic::set_hook(Box::new(|_| {}));
    assert_eq!(dropped(|| { let _note = Note(9); Nested(2).to_string() }), [0, 1, 2, 9]);
    assert_eq!(dropped(|| black_box(descend as fn(u32) -> _)(3)), [0, 1, 2, 3]);
    assert_eq!(dropped(|| { let (_note, _catcher) = (Note(60), Catcher); Nested(0).to_string() }), [0, 0, 1, 50, 60]);
    let payload = std::thread::spawn(|| descend(2)).join().unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&7u8));
}
