// The target's own GCC compiles the other side, so layout, byte order and the calling convention must all be its own.
// { dg-do run }
// { dg-additional-sources "auxiliary/peer.c" }
#![feature(no_core, lang_items, intrinsics)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[repr(C)] struct Record { tag: u8, whole: i64, real: f64, last: i16 }
#[repr(C)] struct Pair(f32, f32);
#[repr(C)] struct Mixed(f32, i8);
#[repr(C)] struct Word(i32);

extern "rust-intrinsic" {
    fn size_of<T>() -> usize;
    fn min_align_of<T>() -> usize;
    fn transmute<T, U>(value: T) -> U;
}

extern "C" {
    static record_layout: [usize; 3];
    static order: [u8; 4];
    fn next_record(step: i32, record: Record) -> Record;
    fn swap_pair(pair: Pair) -> Pair;
    fn negate_mixed(mixed: Mixed) -> Mixed;
    fn next_word(word: Word) -> Word;
    fn negative() -> i8;
    fn widen(a: i8, b: u16, c: u32, d: i64) -> i64;
    fn call_narrow(callback: extern "C" fn(i8, u8) -> i16) -> isize;
}

static WHOLE: u32 = 0x0102_0304;

extern "C" fn narrow(signed: i8, unsigned: u8) -> i16 {
    if signed as u8 == 254 { signed as i16 * unsigned as i16 } else { 0 }
}

fn main() -> i32 {
    unsafe {
        let [size, align, word] = record_layout;
        if size != size_of::<Record>() || align != min_align_of::<Record>() || word != size_of::<usize>() { return 1; }
        let bytes: [u8; 4] = transmute(WHOLE);
        if bytes[0] != order[0] || bytes[3] != order[3] { return 2; }
        let Record { tag, whole, real, last } = next_record(2, Record { tag: 1, whole: 1 << 40, real: 1.5, last: 7 });
        if tag != 2 || whole != (1 << 40) + 2 || real != 3.0 || last != -7 { return 3; }
        let (Pair(x, y), Mixed(real, small)) = (swap_pair(Pair(1.0, 2.0)), negate_mixed(Mixed(0.5, 4)));
        if x != 2.0 || y != 1.0 || real != -0.5 || small != -4 || next_word(Word(41)).0 != 42 { return 4; }
        if negative() as u8 != 253 || negative() as i64 != -3 { return 5; }
        if widen(-1, 65535, 0x8000_0000, -1 << 40) != 65534 + 0x8000_0000 - (1 << 40) { return 6; }
        if call_narrow(narrow) != -400 { return 7; }
    }
    0
}
