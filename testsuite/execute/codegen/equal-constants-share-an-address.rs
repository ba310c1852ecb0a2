// { dg-options "--edition 2021" }
use std::sync::Arc;
use std::task::{Wake, Waker};

struct Idle;

impl Wake for Idle {
    fn wake(self: Arc<Self>) {}
}

fn main() {
    let waker = Waker::from(Arc::new(Idle));
    assert!(waker.will_wake(&waker.clone()));
}
