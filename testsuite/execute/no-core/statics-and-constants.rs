#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

struct Limits { low: i32, high: i32 }

const fn factorial(n: u64) -> u64 { if n == 0 { 1 } else { n * factorial(n - 1) } }

const BASE: i32 = 6 * 7;
const LIMITS: Limits = Limits { low: -BASE, high: BASE + 1 };
const ORDERS: u64 = factorial(10);
static TABLE: [i32; factorial(3) as usize - 3] = [BASE, 2, 3];
static SECOND: &i32 = &TABLE[1];
static mut COUNTER: u32 = 10;

fn next() -> u32 { unsafe { COUNTER += 1; COUNTER } }

fn main() -> i32 {
    if LIMITS.low != -42 || LIMITS.high != 43 || ORDERS != 3628800 { return 1; }
    if TABLE[0] != 42 || *SECOND != 2 { return 2; }
    if next() != 11 || next() != 12 { return 3; }
    match 42 { BASE => 0, _ => 4 }
}
