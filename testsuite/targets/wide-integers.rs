// Every operation on 128-bit integers, over all pairs of some awkward values. Each line is a hash of the results.
// { dg-do run }
// { dg-options "-C overflow-checks=no" }
#![feature(no_core, lang_items, intrinsics)]
#![no_core]

#[lang = "sized"]
trait Sized {}

extern "rust-intrinsic" {
    fn transmute<T, U>(value: T) -> U;
    fn unchecked_div<T>(a: T, b: T) -> T;
    fn unchecked_rem<T>(a: T, b: T) -> T;
    fn add_with_overflow<T>(a: T, b: T) -> (T, bool);
    fn sub_with_overflow<T>(a: T, b: T) -> (T, bool);
    fn mul_with_overflow<T>(a: T, b: T) -> (T, bool);
    fn ctlz<T>(value: T) -> u32;
    fn cttz<T>(value: T) -> u32;
    fn ctpop<T>(value: T) -> u32;
    fn bswap<T>(value: T) -> T;
    fn volatile_load<T>(from: *const T) -> T;
    fn volatile_store<T>(to: *mut T, value: T);
}

extern "C" {
    fn printf(format: *const u8, ...) -> i32;
}

/// Zero, powers of two at the edges of the halves, and patterns; each with its neighbours, and then negated.
fn sample(index: u32) -> u128 {
    let base = match index >> 3 {
        0 => 0,
        1 => 1 << 32,
        2 => 1 << 63,
        3 => 1 << 64,
        4 => 1 << 127,
        5 => (1 << 100) + (1 << 47),
        6 => (1 << 90) + (1 << 66),
        7 => 10_000_000_000_000_000_000,
        _ => 0x0123_4567_89ab_cdef_fedc_ba98_7654_3210,
    };
    let near = base + (index & 3) as u128 - 1;
    if index & 4 == 0 { near } else { !near + 1 }
}

fn check(name: &str, operation: fn(u128, u128) -> u128) {
    let (mut hash, mut left) = (0u64, 0);
    while left < 72 {
        let mut right = 0;
        while right < 72 {
            let result = operation(sample(left), sample(right));
            hash = ((hash ^ hash >> 29 ^ result as u64) * 0x9e37_79b9_7f4a_7c15 + (result >> 64) as u64) * 31;
            right += 1;
        }
        left += 1;
    }
    unsafe { printf("%s %llx\n\0" as *const str as *const u8, name as *const str as *const u8, hash) };
}

#[cfg(target_endian = "big")]
const HIGH: usize = 0;
#[cfg(target_endian = "little")]
const HIGH: usize = 1;

fn flags(a: bool, b: bool, c: bool) -> u128 {
    a as u128 | (b as u128) << 1 | (c as u128) << 2
}

fn signed_division(a: i128, b: i128) -> u128 {
    if b == 0 || b == -1 { 0 } else { unsafe { (unchecked_div(a, b) * 3 + unchecked_rem(a, b)) as u128 } }
}

fn main() {
    unsafe {
        check("add\0", |a, b| (a + b) ^ (a - b) * 5 ^ -(a as i128) as u128);
        check("multiply\0", |a, b| a * b);
        check("divide\0", |a, b| if b == 0 { 0 } else { unchecked_div(a, b) * 3 + unchecked_rem(a, b) });
        check("divide-signed\0", |a, b| signed_division(a as i128, b as i128));
        check("bits\0", |a, b| (a & b) + (a | !b) * 3 + bswap(a));
        check("shift\0", |a, b| (a << (b & 127)) + (a >> (b & 127)) * 3 + (a as i128 >> (b * 32 & 127)) as u128);
        check("count\0", |a, b| (ctlz(a ^ b) << 16 | cttz(a ^ b) << 8 | ctpop(a ^ b)) as u128);
        check("compare\0", |a, b| flags(a < b, a <= b, a == b) << 3 | flags(a as i128 > b as i128, a as i128 >= b as i128, a != b));
        check("overflow\0", |a, b| flags(add_with_overflow(a, b).1, sub_with_overflow(a, b).1, mul_with_overflow(a, b).1));
        check("overflow-signed\0", |a, b| {
            let (a, b) = (a as i128, b as i128);
            flags(add_with_overflow(a, b).1, sub_with_overflow(a, b).1, mul_with_overflow(a, b).1)
        });
        check("extend\0", |a, b| a as i8 as u128 + b as u16 as u128 + (a ^ b) as i64 as u128);
        check("to-f64\0", |a, b| transmute::<_, u64>((a + b) as f64) as u128 ^ (transmute::<_, u64>((a - b) as i128 as f64) as u128) << 64);
        check("to-f32\0", |a, b| transmute::<_, u32>((a + b) as f32) as u128 ^ (transmute::<_, u32>((a - b) as i128 as f32) as u128) << 64);
        check("from-float\0", |a, b| (a as f64 * 0.7) as u128 + (b as i128 as f32 * 1.5) as i128 as u128 * 3 + (b as i128 as f64) as u128);
        check("switch\0", |a, b| match a - b { 0 => 5, 1 => 6, 0x1_0000_0000_0000_0000 => 7, 0x1_0000_0000_0000_0001 => 8, _ => 9 });
        check("memory\0", |a, mut b| {
            volatile_store(&mut b, a * 3);
            let halves: [u64; 2] = transmute(volatile_load(&b));
            halves[HIGH] as u128
        });
    }
}
// { dg-output "add 6f7c4883f31560ff\n" }
// { dg-output "multiply c1a351a4c99436b6\n" }
// { dg-output "divide c374e4799df44c1a\n" }
// { dg-output "divide-signed b1ce20cc721fb716\n" }
// { dg-output "bits 3bc14765e0d448c8\n" }
// { dg-output "shift 9121ab45375f5caf\n" }
// { dg-output "count d99d72829034215f\n" }
// { dg-output "compare 2501d5a4118529e4\n" }
// { dg-output "overflow aa16a688588873f0\n" }
// { dg-output "overflow-signed 9ca1713ebd0c2882\n" }
// { dg-output "extend 9d68120a4469d836\n" }
// { dg-output "to-f64 7a57439cdc92891a\n" }
// { dg-output "to-f32 9c0ecafcfb1f52fd\n" }
// { dg-output "from-float 4ebc49a3b5c22c82\n" }
// { dg-output "switch b779d950f06cc33c\n" }
// { dg-output "memory 39748bedc56426ae\n" }
