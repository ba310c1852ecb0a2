#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

enum Shape { Dot, Square(i32), Rectangle { width: i32, height: i32 } }
enum Level { Low = -1, Middle, High = 10 }
enum Maybe<T> { Nothing, Just(T) }

fn area(shape: &Shape) -> i32 {
    match shape {
        Shape::Dot => 0,
        Shape::Square(side) => *side * *side,
        Shape::Rectangle { width, height } => *width * *height,
    }
}

fn read(cell: Maybe<&i32>) -> i32 {
    if let Maybe::Just(value) = cell { *value } else { -1 }
}

fn main() -> i32 {
    if area(&Shape::Dot) + area(&Shape::Square(3)) + area(&Shape::Rectangle { width: 2, height: 5 }) != 19 { return 1; }
    if Level::Low as i32 != -1 || Level::Middle as i32 != 0 || Level::High as u8 != 10 { return 2; }
    if read(Maybe::Just(&8)) != 8 || read(Maybe::Nothing) != -1 { return 3; }
    let mut shape = Shape::Square(1);
    if let Shape::Square(ref mut side) = shape { *side = 6; }
    area(&shape) - 36
}
