#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

struct Point { x: i32, y: i32 }
struct Segment { from: Point, to: Point, weight: u8 }
struct Meters(i64);
struct Nothing;

impl Point {
    fn new(x: i32, y: i32) -> Self { Point { x, y } }
    fn dot(&self, other: &Point) -> i32 { self.x * other.x + self.y * other.y }
    fn shift(&mut self, by: i32) { self.x += by; self.y += by; }
    fn into_pair(self) -> (i32, i32) { (self.x, self.y) }
}

fn main() -> i32 {
    let mut segment = Segment { from: Point::new(1, 2), to: Point::new(3, 4), weight: 9 };
    if segment.from.dot(&segment.to) != 11 { return 1; }
    segment.to.shift(10);
    let heavier = Segment { weight: 200, ..segment };
    if heavier.weight != 200 || heavier.to.y != 14 { return 2; }
    let (x, y) = heavier.to.into_pair();
    if x != 13 || y != 14 { return 3; }
    let nested = (Meters(5), (Nothing, 7u8));
    (nested.0).0 as i32 + (nested.1).1 as i32 - 12
}
