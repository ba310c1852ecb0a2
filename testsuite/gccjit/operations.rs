// The operations that libgccjit has no direct way to say.
// { dg-do run }
// { dg-require-effective-target gccjit }
// { dg-options "--edition 2021 --backend=gccjit -O" }
#![feature(linkage)]
use std::hint::black_box;
use std::sync::atomic::{AtomicI8, AtomicPtr, AtomicU64, Ordering::SeqCst};

extern "C" {
    #[linkage = "extern_weak"]
    static nothing_defines_this: *const u8;
}

fn classify(wide: u128, word: u64) -> (u8, u8) {
    (match wide { 0 => 0, 5 => 1, u128::MAX => 2, _ => 3 }, match word { 1 => 0, 2 => 1, u64::MAX => 2, _ => 3 })
}

fn main() {
    let counts = |n: u128| (n.leading_zeros(), n.trailing_zeros(), n.count_ones());
    assert_eq!([6, 3 << 100, 1 << 64 | 1].map(black_box).map(counts), [(125, 1, 2), (26, 100, 2), (63, 0, 2)]);
    assert_eq!((black_box(1u8).leading_zeros(), black_box(0x1234u16).swap_bytes()), (7, 0x3412));
    assert_eq!((black_box(i128::MIN).checked_mul(-1), black_box(-7i8) >> 1, black_box(-7i8) % 4), (None, -4, -3));
    assert_eq!([(u128::MAX, u64::MAX), (5 << 64, 2)].map(black_box).map(|(a, b)| classify(a, b)), [(2, 2), (3, 1)]);
    assert_eq!(black_box(f32::from_bits(0x7fc0_0001)).to_bits(), 0x7fc0_0001);

    let (small, large, pointer) = (AtomicI8::new(-1), AtomicU64::new(1), AtomicPtr::new(std::ptr::null_mut()));
    assert_eq!((small.fetch_max(3, SeqCst), small.fetch_min(-2, SeqCst), small.load(SeqCst)), (-1, 3, -2));
    assert_eq!((large.fetch_max(u64::MAX, SeqCst), large.compare_exchange(1, 2, SeqCst, SeqCst)), (1, Err(u64::MAX)));
    let mut byte = 4u8;
    assert!(pointer.swap(&mut byte, SeqCst).is_null());
    unsafe {
        pointer.load(SeqCst).write_volatile(9);
        assert_eq!(pointer.load(SeqCst).read_volatile(), 9);
        assert!(nothing_defines_this.is_null());
    }
    assert!(black_box("a haystack that is longer than two vectors, with a needle").contains("needle"));
}
