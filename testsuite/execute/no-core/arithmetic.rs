#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

fn mix(a: i32, b: i32) -> i32 {
    (a + b) * (a - b) / 3 % 7
}

fn main() -> i32 {
    if mix(10, 4) != 0 { return 1; }
    if -7 / 2 != -3 || -7 % 2 != -1 { return 2; }
    if (0xf0u8 >> 4 | 1 << 5) ^ 0x0a != 0x25 { return 3; }
    if !0u16 != 65535 || -16i64 >> 2 != -4 { return 4; }
    if 300i32 as u8 != 44 || -1i8 as u32 != 4294967295 || 200u8 as i8 != -56 { return 5; }
    if 1.5f64 * 4.0 - 0.5 != 5.5 || 2.9f32 as i32 != 2 || 1e10f64 as i32 != 2147483647 { return 6; }
    if 'a' as u32 != 97 || true as i32 != 1 { return 7; }
    if (1u128 << 100) / (1 << 98) != 4 { return 8; }
    let mut total = 5;
    total += 3;
    total *= 4;
    total <<= 1;
    total - 64
}
