// Each operation rounds once, to its own type, and a float that is only moved keeps every bit.
// { dg-do run }
#![feature(no_core, lang_items, intrinsics)]
#![no_core]

#[lang = "sized"]
trait Sized {}

extern "rust-intrinsic" {
    fn transmute<T, U>(value: T) -> U;
    fn volatile_load<T>(from: *const T) -> T;
}

#[inline(never)]
fn unknown<T>(value: T) -> T {
    unsafe { volatile_load(&value) }
}

fn main() -> i32 {
    unsafe {
        // With the x87's 64 bits of precision, the first sum would round to a tie, and then down.
        let tiny: f64 = transmute(0x3ca0_0000_0000_0001u64);
        if unknown(1.0) + unknown(tiny) != 1.0000000000000002 { return 1; }
        if unknown(16777216.0f32) + 1.0 - 16777216.0 != 0.0 { return 2; }
        // A fused multiply and add would give 2 to the power -54.
        if unknown(0.1) * 10.0 - 1.0 != 0.0 { return 3; }
        if unknown(1e308) * 10.0 / 10.0 != unknown(1.0) / 0.0 || unknown(5e-324) * 2.0 != 1e-323 { return 4; }
        let (single, double) = (0x7f80_0001u32, 0x7ff0_0000_0000_0001u64);
        if transmute::<f32, u32>(unknown(transmute(single))) != single { return 5; }
        if transmute::<f64, u64>(unknown(transmute(double))) != double { return 6; }
        let nan = unknown(0.0f64) / 0.0;
        if nan == nan || nan < 1.0 || nan >= 1.0 || nan as i32 != 0 { return 7; }
        if unknown(1e19) as u64 != 10_000_000_000_000_000_000 || unknown(-1e19) as i64 != -1 << 63 { return 8; }
        if unknown(0x8000_0080_0000_0001u64) as f32 != 9223373136366403584.0 { return 9; }
    }
    0
}
