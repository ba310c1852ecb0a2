// { dg-options "--edition 2021" }
#![allow(warnings)]

#[path = "auxiliary/log.rs"]
mod log;
use log::*;

use std::future::Future;
use std::pin::{pin, Pin};
use std::task::{Context, Poll, Waker};

struct Pause(bool);

impl Future for Pause {
    type Output = ();
    fn poll(mut self: Pin<&mut Self>, _: &mut Context) -> Poll<()> {
        if std::mem::replace(&mut self.0, true) { Poll::Ready(()) } else { Poll::Pending }
    }
}

async fn work(_parameter: D, moves: bool) -> usize {
    let a = D("a");
    let numbers = [1, 2, 3];
    let borrowed = &numbers[1..];
    if moves {
        drop(a);
    }
    Pause(false).await;
    let both = (D("b"), Pause(false).await);
    borrowed.iter().sum()
}

fn drive(future: impl Future<Output = usize>, polls: usize) -> Option<usize> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    for _ in 0..polls {
        if let Poll::Ready(value) = future.as_mut().poll(&mut context) {
            return Some(value);
        }
        note("-");
    }
    None
}

fn main() {
    for (moves, polls, wanted) in [(false, 0, "p"), (false, 1, "-ap"), (true, 1, "a-p"), (false, 2, "--bap")] {
        assert_eq!(drive(work(D("p"), moves), polls), None);
        expect(wanted);
    }
    assert_eq!(drive(work(D("p"), true), 3), Some(5));
    expect("a--bp");
    let captured = D("c");
    panics(|| {
        let failing = async move {
            let _held = captured;
            Pause(false).await;
            fail()
        };
        drive(failing, 2);
    });
    expect("-c");
}
