// { dg-options "--edition 2021" }
#![feature(async_trait_bounds)]
use std::future::Future;
use std::task::{Context, Poll, Waker};

async fn apply(function: impl async FnOnce(u8) -> u8) -> u8 { function(20).await + 1 }

fn main() {
    let future = std::pin::pin!(apply(async |x| 2 * x));
    assert_eq!(future.poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(41));
}
