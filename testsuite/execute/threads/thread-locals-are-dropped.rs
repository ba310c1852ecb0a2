// { dg-options "--edition 2021" }
use std::cell::RefCell;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread;

static FLUSHED: AtomicUsize = AtomicUsize::new(0);

struct Tally(usize);

impl Drop for Tally {
    fn drop(&mut self) {
        FLUSHED.fetch_add(self.0, SeqCst);
    }
}

thread_local!(static TALLY: RefCell<Tally> = RefCell::new(Tally(100)));

fn main() {
    TALLY.with_borrow_mut(|tally| tally.0 = 7);
    for amount in [1, 2] {
        thread::spawn(move || TALLY.with_borrow_mut(|tally| tally.0 += amount)).join().unwrap();
    }
    assert_eq!((FLUSHED.load(SeqCst), TALLY.with_borrow(|tally| tally.0)), (203, 7));
}
