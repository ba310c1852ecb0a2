// { dg-options "--edition 2021" }
use std::sync::atomic::{Ordering::*, *};

fn main() {
    let number = AtomicI8::new(-5);
    assert_eq!(number.fetch_max(3, AcqRel), -5);
    assert_eq!(number.fetch_min(-9, Release), 3);
    assert_eq!(number.fetch_nand(0x0f, Relaxed), -9);
    assert_eq!(number.swap(1, SeqCst), !(-9 & 0x0f));
    assert_eq!(number.compare_exchange(2, 3, Release, Acquire), Err(1));
    assert_eq!(number.compare_exchange(1, 3, Relaxed, SeqCst), Ok(1));

    let unsigned = AtomicUsize::new(1);
    assert_eq!(unsigned.fetch_max(usize::MAX, SeqCst), 1);
    assert_eq!(unsigned.fetch_add(2, SeqCst), usize::MAX);
    fence(SeqCst);
    compiler_fence(Acquire);
    assert_eq!(unsigned.load(Acquire), 1);

    let mut cell = 7;
    let pointer = AtomicPtr::new(std::ptr::null_mut());
    assert!(pointer.swap(&mut cell, SeqCst).is_null());
    assert_eq!(unsafe { *pointer.load(SeqCst) }, 7);
    std::hint::spin_loop();
}
