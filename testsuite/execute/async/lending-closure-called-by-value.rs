// { dg-options "--edition 2021" }
use std::future::Future;
use std::pin::pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

fn run<F: Future>(future: F) -> Poll<F::Output> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

fn consume(closure: impl AsyncFnOnce(u8) -> u8) -> impl Future<Output = u8> {
    closure(2)
}

fn main() {
    let shared = Rc::new(40);
    let owned = shared.clone();
    let add = async move |more| *owned + more;
    assert_eq!(run(add(1)), Poll::Ready(41));

    drop(consume(add.clone()));
    let future = consume(add);
    assert_eq!(Rc::strong_count(&shared), 2);
    assert_eq!(run(future), Poll::Ready(42));
    assert_eq!(Rc::strong_count(&shared), 1);
}
