// { dg-output "hello, world\n" }
// { dg-output "42 -7 2.50 x text\n" }
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

extern "C" {
    fn printf(format: *const i8, ...) -> i32;
}

fn main() -> i32 {
    unsafe {
        printf("hello, world\n\0" as *const str as *const i8);
        let format = "%d %lld %.2f %c %s\n\0" as *const str as *const i8;
        printf(format, 42, -7i64, 2.5f64, 'x' as i32, "text\0" as *const str as *const i8);
    }
    0
}
