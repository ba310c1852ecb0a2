// { dg-options "--edition 2021" }
// { dg-output "thread '<unnamed>' panicked at .*gave up" }
use std::sync::Mutex;
use std::thread;

static SHARED: Mutex<u32> = Mutex::new(0);

fn main() {
    let outcome = thread::spawn(|| {
        let mut guard = SHARED.lock().unwrap();
        *guard = 1;
        panic!("gave up");
    });
    assert_eq!(outcome.join().unwrap_err().downcast_ref(), Some(&"gave up"));
    assert_eq!(*SHARED.lock().unwrap_err().into_inner(), 1);
}
