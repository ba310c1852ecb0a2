// { dg-options "--edition 2021" }
use std::hint::black_box;
use std::num::{NonZeroU32, Wrapping};

fn main() {
    let big = black_box(200u8);
    assert_eq!((big.checked_add(100), big.saturating_mul(2), big.overflowing_add(57)), (None, 255, (1, true)));
    assert_eq!((big.leading_zeros(), big.trailing_zeros(), big.count_ones(), big.reverse_bits()), (0, 3, 3, 19));
    assert_eq!((black_box(-7i32).div_euclid(2), (-7i32).rem_euclid(2), i32::MIN.wrapping_abs()), (-4, 1, i32::MIN));
    assert_eq!(black_box(0x1234_5678u32).rotate_left(8).to_be_bytes(), [0x34, 0x56, 0x78, 0x12]);
    assert_eq!((black_box(3u128).pow(80) % 1_000_000_007, u64::MAX.isqrt(), 1000u32.ilog10()), (322934415, 4294967295, 3));
    assert_eq!(black_box(i128::MIN).checked_mul(-1), None);
    assert!(u8::try_from(black_box(256)).is_err());
    assert_eq!((Wrapping(250u8) + Wrapping(10)).0, 4);
    assert_eq!(size_of::<Option<NonZeroU32>>(), 4);
}
