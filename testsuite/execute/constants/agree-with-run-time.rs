// { dg-options "--edition 2021" }
use std::hint::black_box;

/// Each expression is evaluated by the compiler, and again by the program.
macro_rules! check {
    ($($name:ident = $value:expr => $result:expr;)*) => {$({
        let at_compile_time = const { let $name = $value; $result };
        let $name = black_box($value);
        assert_eq!(format!("{at_compile_time:?}"), format!("{:?}", $result), stringify!($result));
    })*};
}

fn main() {
    check! {
        x = -100i8 => (x.wrapping_mul(3), x.saturating_sub(100), x.checked_add(-100), x.overflowing_neg());
        x = -7i32 => (x / 2, x % 2, x >> 1, x.rem_euclid(3), x as u8, x as u128, !x, x.pow(3), x.abs_diff(5));
        x = 0x0012_3400u32 => (x.count_ones(), x.leading_zeros(), x.trailing_zeros(), x.ilog2(), x.isqrt());
        x = 0x0123_4567_89abu64 => (x.swap_bytes(), x.reverse_bits(), x.rotate_left(70), x.rotate_right(4));
        x = u128::MAX - 5 => (x / 7, x.wrapping_shl(130), x as f32, x as f64, x.to_be_bytes());
        x = 0.1f32 => (x + 0.2, x * x, 1.0 / x, x % 0.03, -x, x as f64, x.to_bits(), x.max(f32::NAN));
        x = -1e300f64 => (x as i32, x as u8, x as f32, x * x, x.abs(), 2f64.copysign(x), x < 0.0);
        x = 'é' => (x as u32, x.len_utf8(), x.is_ascii(), char::from_u32(0xd800));
        x = Some(Some(false)) => (x.is_some(), x.flatten(), x.unwrap());
    }
}
