// { dg-options "--edition 2021" }
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, RwLock};
use std::thread;

static TICKS: AtomicUsize = AtomicUsize::new(0);

fn main() {
    let total = Arc::new(Mutex::new(0));
    let spawn = |index: u32| {
        let total = Arc::clone(&total);
        let work = move || {
            for _ in 0..1000 {
                *total.lock().unwrap() += index;
                TICKS.fetch_add(1, Ordering::Relaxed);
            }
            thread::current().name().map(String::from)
        };
        thread::Builder::new().name(format!("worker {index}")).spawn(work).unwrap()
    };
    let workers: Vec<_> = (1..=4).map(spawn).collect();
    let names: Vec<_> = workers.into_iter().filter_map(|worker| worker.join().unwrap()).collect();
    assert_eq!((names[3].as_str(), *total.lock().unwrap()), ("worker 4", 10_000));
    assert_eq!(TICKS.compare_exchange(4000, 0, Ordering::SeqCst, Ordering::Acquire), Ok(4000));

    let mut values = [1, 2, 3, 4];
    let factor = RwLock::new(10);
    thread::scope(|scope| {
        for half in values.chunks_mut(2) {
            scope.spawn(|| half.iter_mut().for_each(|value| *value *= *factor.read().unwrap()));
        }
    });
    assert_eq!(values, [10, 20, 30, 40]);
}
