// { dg-do run }
// { dg-additional-sources "auxiliary/scale.c" }
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
pub trait Sized {}

#[repr(C)]
struct Point { x: f64, y: i32 }

extern "C" {
    fn scale(point: Point, factor: extern "C" fn() -> i32) -> Point;
}

extern "C" fn three() -> i32 { 3 }

fn main() -> i32 {
    let scaled = unsafe { scale(Point { x: 0.5, y: -2 }, three) };
    if scaled.x == 1.5 && scaled.y == -6 { 0 } else { 1 }
}
