// { dg-options "--edition 2021" }
use std::hint::black_box;

#[derive(Clone, Copy)]
enum Small { Low = -100, High = 100 }

#[repr(u8)]
#[derive(Clone, Copy)]
enum Byte { Top = 255, Bottom = 0 }

fn main() {
    assert_eq!(black_box(-1i8) as u128, u128::MAX);
    assert_eq!(black_box(255u8) as i32, 255);
    assert_eq!(black_box(0x1ffi32) as i8, -1);
    assert_eq!(black_box(-2i16) as f32, -2.0);
    assert_eq!(black_box(u64::MAX) as f64, 18446744073709551615.0);
    assert_eq!(black_box(true) as i8, 1);
    assert_eq!(black_box('€') as u8, 0xac);
    assert_eq!(black_box(200u8) as char, 'È');
    assert_eq!([Small::Low, Small::High].map(|small| black_box(small) as i64), [-100, 100]);
    assert_eq!([Byte::Top, Byte::Bottom].map(|byte| black_box(byte) as i64), [255, 0]);
    assert_eq!(black_box(-1i8) as *const u8 as usize, usize::MAX);
    assert_eq!(black_box(65535u16).wrapping_mul(65535), 1);
}
