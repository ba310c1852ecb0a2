// { dg-options "--edition 2021" }
use std::sync::mpsc::{channel, sync_channel, RecvTimeoutError};
use std::sync::{Barrier, Condvar, LazyLock, Mutex};
use std::thread;
use std::time::Duration;

static GREETING: LazyLock<String> = LazyLock::new(|| "ready".to_uppercase());

fn main() {
    let (numbers, incoming) = sync_channel(1);
    let (squares, results) = channel();
    thread::spawn(move || (1..=100u32).try_for_each(|n| numbers.send(n)));
    let idle = squares.clone();
    thread::spawn(move || incoming.iter().try_for_each(|n| squares.send(n * n)));
    assert_eq!(results.iter().take(100).sum::<u32>(), 338350);
    assert_eq!(results.recv_timeout(Duration::from_millis(5)), Err(RecvTimeoutError::Timeout));
    drop(idle);
    assert!(results.recv().is_err());

    let (message, changed, barrier) = (Mutex::new(""), Condvar::new(), Barrier::new(2));
    thread::scope(|scope| {
        scope.spawn(|| {
            barrier.wait();
            *message.lock().unwrap() = &GREETING;
            changed.notify_one();
        });
        barrier.wait();
        assert_eq!(*changed.wait_while(message.lock().unwrap(), |text| text.is_empty()).unwrap(), "READY");
    });
}
