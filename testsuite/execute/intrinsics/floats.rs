// { dg-options "--edition 2021" }
use std::hint::black_box;

fn main() {
    let (half, nan) = black_box((2.5f64, f32::NAN));
    assert_eq!([half.round(), half.round_ties_even(), (-half).floor(), (-half).trunc()], [3.0, 2.0, -3.0, -2.0]);
    assert_eq!([half.powi(2), half.mul_add(2.0, 1.0), (half * half).sqrt(), -half % 2.0], [6.25, 6.0, 2.5, -0.5]);
    assert_eq!((nan.max(1.0), nan.min(1.0)), (1.0, 1.0));
    assert!(!(nan < 1.0) && !(nan >= 1.0) && nan != nan);
    assert_eq!((-black_box(0.0f32)).to_bits(), 0x8000_0000);
    assert_eq!(black_box(f32::from_bits(0x7fc0_1234)).to_bits(), 0x7fc0_1234);
    assert_eq!(black_box(0.1f32).to_bits(), 0x3dcc_cccd);
    assert_eq!(black_box(5e-324f64).to_bits(), 1);
}
