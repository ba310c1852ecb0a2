// { dg-options "--edition 2021 -O" }
// Freed blocks are used again. Each must be large enough, aligned, cleared on request, and safe among threads.
use std::alloc::{alloc, alloc_zeroed, dealloc, realloc, Layout};
use std::hint::black_box;

fn churn() {
    for size in 1..600 {
        for align in [1, 8, 64] {
            let layout = Layout::from_size_align(black_box(size), align).unwrap();
            unsafe {
                let used = alloc(layout);
                used.write_bytes(0xff, size);
                dealloc(black_box(used), layout);
                let cleared = alloc_zeroed(layout);
                assert!(std::slice::from_raw_parts(cleared, size).iter().all(|&byte| byte == 0));
                cleared.write_bytes(size as u8, size);
                let new_size = 601 - size;
                let moved = realloc(cleared, layout, new_size);
                assert_eq!(moved as usize % align, 0);
                assert!(std::slice::from_raw_parts(moved, size.min(new_size)).iter().all(|&byte| byte == size as u8));
                moved.write_bytes(0xff, new_size);
                dealloc(moved, Layout::from_size_align(new_size, align).unwrap());
            }
        }
    }
}

fn main() {
    churn();
    let boxes: Vec<_> = (0..1000).map(Box::new).collect();
    std::thread::scope(|scope| {
        scope.spawn(churn);
        scope.spawn(|| assert_eq!(boxes.into_iter().map(|number| *number).sum::<u32>(), 499_500));
        churn();
    });
}
