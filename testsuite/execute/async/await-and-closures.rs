// { dg-options "--edition 2021" }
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

/// The output, and the number of pauses before it.
fn run<F: Future>(future: F) -> (F::Output, u32) {
    let mut future = pin!(future);
    for pauses in 0.. {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return (output, pauses);
        }
    }
    unreachable!()
}

async fn slowly(value: i32) -> i32 {
    Pause(false).await;
    value
}

async fn call_all(shared: impl AsyncFn(i32) -> i32, mut each: impl AsyncFnMut(i32), last: impl AsyncFnOnce() -> usize) -> usize {
    each(shared(1).await).await;
    each(shared(2).await).await;
    last().await
}

fn main() {
    assert_eq!(run(async { slowly(1).await + slowly(2).await }), (3, 2));
    assert_eq!(run(async { format!("{}{}", 1.5, slowly(2).await) }), ("1.52".into(), 1));

    let mut total = 0;
    let mut add = async |(amount, _): (i32, i32)| total += slowly(amount).await;
    run(add((4, 0)));
    run(add((5, 0)));
    assert_eq!(total, 9);

    let text = String::from("owned");
    let give = async move || { Pause(false).await; text };
    assert_eq!(run(give()).0, "owned");

    let (text, mut seen) = (String::from("four"), Vec::new());
    assert_eq!(run(call_all(slowly, async |value| seen.push(value), async move || text.len())), (4, 2));
    assert_eq!(seen, [1, 2]);
}
