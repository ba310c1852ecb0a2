// { dg-require-effective-target float128 }
// { dg-skip-if "beyond libgccjit" { *-*-* } { "--backend=gccjit" } }
// { dg-options "--edition 2021" }
#![feature(f128)]
use std::hint::black_box;

fn main() {
    assert!(black_box(7.5f128) % 2.0 == 1.5);
    assert_eq!(black_box(-2.0f128).to_bits(), 0xc000 << 112);
    let exact = (1u128 << 112) + 1;
    assert_eq!((black_box(exact) as f128 * 2.0) as u128, exact * 2);
    assert_eq!(f128::from_bits(black_box(0xbfff_8000 << 96)) as i128, -1);
}
