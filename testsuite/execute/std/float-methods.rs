// { dg-options "--edition 2021" }
use std::hint::black_box;

fn main() {
    let x = black_box(-2.5f64);
    assert_eq!((x.floor(), x.ceil(), x.round(), x.round_ties_even(), x.trunc()), (-3.0, -2.0, -3.0, -2.0, -2.0));
    assert_eq!((x.abs(), x.powi(2), x.mul_add(2.0, 1.0), x % 2.0, 3f64.copysign(x)), (2.5, 6.25, -4.0, -0.5, -3.0));
    assert_eq!((black_box(3f32).hypot(4.0), black_box(8f64).log2(), black_box(16f64).sqrt()), (5.0, 3.0, 4.0));
    let nan = x.sqrt();
    assert!(nan != nan && nan.partial_cmp(&x).is_none() && nan.max(x) == x);
    assert_eq!((nan as i32, x as u8, black_box(1e30) as i64, black_box(u64::MAX) as f32), (0, 0, i64::MAX, 1.8446744e19));
}
