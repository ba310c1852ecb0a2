// gccrs's tests declare intrinsics in an `extern` block, under the names that they had in Rust 1.49.
#![feature(no_core, lang_items, intrinsics)]
#![no_core]

#[lang = "sized"]
trait Sized {}

extern "rust-intrinsic" {
    fn size_of<T>() -> usize;
    fn transmute<T, U>(value: T) -> U;
    fn offset<T>(pointer: *const T, count: isize) -> *const T;
    fn wrapping_add<T>(a: T, b: T) -> T;
    fn add_with_overflow<T>(a: T, b: T) -> (T, bool);
    fn rotate_left<T>(value: T, by: T) -> T;
    fn copy_nonoverlapping<T>(from: *const T, to: *mut T, count: usize);
    fn sqrtf64(value: f64) -> f64;
}

fn main() -> i32 {
    unsafe {
        if size_of::<(u8, u32, u8)>() != 8 { return 1; }
        if transmute::<f32, u32>(2.0) != 0x4000_0000 { return 2; }
        let values = [3, 5, 8];
        if *offset(&values as *const [i32; 3] as *const i32, 2) != 8 { return 3; }
        if wrapping_add(250u8, 10) != 4 || !add_with_overflow(127i8, 1).1 { return 4; }
        if rotate_left(0x81u8, 1) != 3 || sqrtf64(6.25) != 2.5 { return 5; }
        let mut copy = 0;
        copy_nonoverlapping(&values[1], &mut copy, 1);
        copy - 5
    }
}
