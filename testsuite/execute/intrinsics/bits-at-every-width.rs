// { dg-options "--edition 2021" }
use std::hint::black_box;

macro_rules! check {
    ($($type:ty),*) => {$(
        let bits = <$type>::BITS;
        let (zero, six): ($type, $type) = black_box((0, 6));
        assert_eq!((zero.leading_zeros(), zero.trailing_zeros()), (bits, bits));
        assert_eq!((six.leading_zeros(), six.trailing_zeros(), six.count_ones()), (bits - 3, 1, 2));
        assert_eq!((!six).count_ones(), bits - 2);
        assert_eq!(six.reverse_bits(), 3 << (bits - 3));
        assert_eq!(six.reverse_bits().trailing_zeros(), bits - 3);
        assert_eq!(six.swap_bytes(), 6 << (bits - 8));
        assert_eq!(six.rotate_right(2), 1 | 1 << (bits - 1));
        assert_eq!(six.rotate_left(bits), 6);
        assert_eq!(six.wrapping_shl(bits + 1), 12);
        assert_eq!(<$type>::MAX.saturating_add(six), <$type>::MAX);
        assert_eq!(<$type>::MIN.saturating_sub(six), <$type>::MIN);
        assert_eq!(<$type>::MAX.overflowing_add(six), (<$type>::MIN + 5, true));
        assert_eq!(<$type>::MAX.checked_mul(six), None);
        assert_eq!(six.checked_mul(six), Some(36));
        assert_eq!(six.cmp(&zero), std::cmp::Ordering::Greater);
    )*};
}

fn main() {
    check!(u8, i8, u16, i16, u32, i32, u64, i64, u128, i128);
    assert_eq!(black_box(-7i8) >> 1, -4);
    assert_eq!((black_box(-7i128) / 2, black_box(-7i16) % 2), (-3, -1));
    assert_eq!(black_box(-1i32).saturating_sub(i32::MIN), i32::MAX);
    assert_eq!(black_box(0i32).saturating_sub(i32::MIN), i32::MAX);
}
