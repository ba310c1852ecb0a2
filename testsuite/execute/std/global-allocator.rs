// { dg-options "--edition 2021" }
use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

struct Counting(AtomicUsize);

unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.0.fetch_add(layout.size(), SeqCst);
        System.alloc(layout)
    }
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.0.fetch_sub(layout.size(), SeqCst);
        System.dealloc(block, layout)
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting(AtomicUsize::new(0));

fn main() {
    let before = ALLOCATOR.0.load(SeqCst);
    let block = black_box(vec![0u32; 100]);
    assert_eq!(ALLOCATOR.0.load(SeqCst), before + 400);
    drop(block);
    assert_eq!(ALLOCATOR.0.load(SeqCst), before);
}
