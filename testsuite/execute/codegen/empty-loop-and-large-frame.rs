// { dg-options "--edition 2021" }
use std::hint::black_box;

#[repr(align(4096))]
struct Page([u8; 4096]);

#[inline(never)]
fn sum_of_pages() -> usize {
    let pages = [const { Page([1; 4096]) }; 100];
    assert_eq!(black_box(&pages).as_ptr() as usize % 4096, 0);
    black_box(&pages).iter().map(|page| page.0[4095] as usize).sum()
}

fn main() {
    let spinner = std::thread::spawn(|| loop {});
    assert_eq!(sum_of_pages(), 100);
    assert!(!spinner.is_finished());
}
