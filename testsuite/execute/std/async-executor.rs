// { dg-options "--edition 2021" }
use std::future::{poll_fn, Future};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

async fn pause(mut turns: u32) {
    poll_fn(|_| match turns.checked_sub(1) {
        Some(left) => {
            turns = left;
            Poll::Pending
        }
        None => Poll::Ready(()),
    })
    .await
}

async fn slow_sum(values: &[u32]) -> u32 {
    let mut sum = 0;
    for value in values {
        pause(*value).await;
        sum += value;
    }
    sum
}

fn main() {
    let mut task = pin!(async {
        let values = vec![1, 2, 3];
        slow_sum(&values).await * 10
    });
    let mut context = Context::from_waker(Waker::noop());
    for _ in 0..6 {
        assert!(task.as_mut().poll(&mut context).is_pending());
    }
    assert_eq!(task.poll(&mut context), Poll::Ready(60));
}
