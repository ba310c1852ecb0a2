// { dg-options "--edition 2021" }
use std::hint::black_box;

macro_rules! check {
    ($float:ty => $($integer:ty),*) => {$(
        assert_eq!(black_box(<$float>::NAN) as $integer, 0);
        assert_eq!(black_box(<$float>::INFINITY) as $integer, <$integer>::MAX);
        assert_eq!(black_box(<$float>::NEG_INFINITY) as $integer, <$integer>::MIN);
        assert_eq!(black_box(<$integer>::MAX as $float) as $integer, <$integer>::MAX);
        assert_eq!(black_box(<$integer>::MIN as $float) as $integer, <$integer>::MIN);
        assert_eq!(black_box(-0.9 as $float) as $integer, 0);
        assert_eq!(black_box(100.9 as $float) as $integer, 100);
    )*};
}

fn main() {
    check!(f32 => u8, i8, u16, i16, u32, i32, u64, i64, u128, i128);
    check!(f64 => u8, i8, u16, i16, u32, i32, u64, i64, u128, i128);
    assert_eq!(black_box(-128.9f64) as i8, -128);
    assert_eq!(black_box(2147483520.0f32) as i32, 2147483520);
    assert_eq!(black_box(f32::MAX) as u128, 340282346638528859811704183484516925440);
}
