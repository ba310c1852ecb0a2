// { dg-options "--edition 2021" }
#![feature(portable_simd)]
use std::hint::black_box;
use std::simd::prelude::*;

fn main() {
    let numbers = black_box(i32x4::from_array([-8, 1, i32::MAX, 4]));
    assert_eq!((numbers + i32x4::splat(1)).to_array(), [-7, 2, i32::MIN, 5]);
    assert_eq!((numbers >> 1).to_array(), [-4, 0, i32::MAX / 2, 2]);
    assert_eq!(numbers.simd_lt(i32x4::splat(2)).to_bitmask(), 0b0011);
    assert_eq!(numbers.cast::<u32>().simd_lt(u32x4::splat(2)).to_bitmask(), 0b0010);
    assert_eq!(numbers.reverse().to_array(), [4, i32::MAX, 1, -8]);
    assert_eq!((numbers.reduce_min(), numbers.reduce_xor()), (-8, -8 ^ 1 ^ i32::MAX ^ 4));

    let reals = black_box(f64x2::from_array([1.5, f64::NAN]));
    assert_eq!(reals.simd_eq(reals).select(reals * reals, f64x2::splat(0.0)).to_array(), [2.25, 0.0]);
    assert_eq!(reals.simd_max(f64x2::splat(1.0)).cast::<u8>().to_array(), [1, 1]);

    let shorts = black_box(u16x8::from_array([0, 1, 2, 3, 4, 5, 6, 65535]));
    assert_eq!(shorts.saturating_add(shorts).simd_gt(u16x8::splat(9)).to_bitmask(), 0b1110_0000);
}
