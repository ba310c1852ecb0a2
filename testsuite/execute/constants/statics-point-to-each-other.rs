// { dg-options "--edition 2021" }
use std::sync::atomic::{AtomicU32, Ordering};

struct Ring { value: u32, next: &'static Ring }

static ALONE: Ring = Ring { value: 0, next: &ALONE };
static FIRST: Ring = Ring { value: 1, next: &SECOND };
static SECOND: Ring = Ring { value: 2, next: &FIRST };
static COPIED: u32 = FIRST.next.value + 40;
static INSIDE: &u32 = &SECOND.value;
static COUNTER: AtomicU32 = AtomicU32::new(5);
static mut BUFFER: &mut [u8] = &mut [1, 2, 3];
static FUNCTIONS: [fn(u32) -> Option<u32>; 2] = [Some, |value| value.checked_sub(1)];

fn main() {
    assert!(std::ptr::eq(ALONE.next, &ALONE) && std::ptr::eq(FIRST.next.next, &FIRST));
    assert!(std::ptr::eq(INSIDE, &SECOND.value));
    assert_eq!((COPIED, ALONE.value), (42, 0));
    COUNTER.fetch_add(1, Ordering::Relaxed);
    assert_eq!(COUNTER.load(Ordering::Relaxed), 6);
    unsafe {
        BUFFER[1] = 9;
        assert_eq!(*std::hint::black_box(&BUFFER[1]), 9);
    }
    assert_eq!(FUNCTIONS.map(|function| function(0)), [Some(0), None]);
}
