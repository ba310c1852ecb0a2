// { dg-options "--edition 2021" }
use std::cell::RefCell;
use std::future::Future;
use std::task::{Context, Poll, Waker};

struct Noisy<'a>(u8, &'a RefCell<Vec<u8>>);
impl Drop for Noisy<'_> {
    fn drop(&mut self) { self.1.borrow_mut().push(self.0) }
}

async fn take(_: Noisy<'_>, (kept, _): (Noisy<'_>, Noisy<'_>), _named: Noisy<'_>) -> u8 { kept.0 }

fn main() {
    let log = RefCell::new(Vec::new());
    let future = std::pin::pin!(take(Noisy(1, &log), (Noisy(2, &log), Noisy(3, &log)), Noisy(4, &log)));
    assert!(log.borrow().is_empty());
    assert_eq!(future.poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(2));
    assert_eq!(*log.borrow(), [4, 2, 3, 1]);
}
