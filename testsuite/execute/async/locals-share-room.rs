// { dg-options "--edition 2021" }
use std::future::{poll_fn, Future};
use std::hint::black_box;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

async fn pause() {
    let mut is_ready = false;
    poll_fn(move |_| if std::mem::replace(&mut is_ready, true) { Poll::Ready(()) } else { Poll::Pending }).await
}

async fn sum(seed: u8) -> u32 {
    let block = [seed; 1000];
    pause().await;
    black_box(&block).iter().map(|&byte| byte as u32).sum()
}

async fn in_turn(seed: u8) -> u32 {
    let a = sum(seed).await;
    let b = sum(seed + 1).await;
    a + b + if seed > 3 { sum(1).await } else { sum(2).await }
}

async fn nested() -> u32 {
    let mut total = 0;
    for seed in [1, 5] {
        // This one outlasts the futures that follow, so it needs room of its own.
        let kept = [seed as u64; 20];
        total += in_turn(seed).await;
        total += in_turn(0).await;
        assert_eq!(black_box(&kept), &[seed as u64; 20]);
    }
    total
}

fn main() {
    assert!(size_of_val(&in_turn(0)) < 1100);
    assert!((1160..1400).contains(&size_of_val(&nested())));
    let mut future = pin!(nested());
    let total = loop {
        if let Poll::Ready(total) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            break total;
        }
    };
    assert_eq!(total, 5000 + 3000 + 12000 + 3000);
}
