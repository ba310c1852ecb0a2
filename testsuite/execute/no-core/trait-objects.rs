#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[lang = "unsize"]
trait Unsize<T: ?Sized> {}

#[lang = "coerce_unsized"]
trait CoerceUnsized<T> {}

impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a U> for &'a T {}
impl<'a, T: ?Sized + Unsize<U>, U: ?Sized> CoerceUnsized<&'a mut U> for &'a mut T {}

trait Named { fn code(&self) -> i32; }

trait Shape: Named {
    fn area(&self) -> i32;
    fn grow(&mut self, by: i32);
    fn summary(&self) -> i32 { self.code() * 1000 + self.area() }
}

struct Square(i32);
struct Strip { length: i64, width: u8 }

impl Named for Square { fn code(&self) -> i32 { 1 } }
impl Named for Strip { fn code(&self) -> i32 { 2 } }

impl Shape for Square {
    fn area(&self) -> i32 { self.0 * self.0 }
    fn grow(&mut self, by: i32) { self.0 += by; }
}

impl Shape for Strip {
    fn area(&self) -> i32 { self.length as i32 * self.width as i32 }
    fn grow(&mut self, by: i32) { self.length += by as i64; }
}

fn grown(shape: &mut dyn Shape) -> i32 {
    shape.grow(1);
    shape.summary()
}

fn main() -> i32 {
    if grown(&mut Square(2)) != 1009 { return 1; }
    let strip: &dyn Shape = &Strip { length: 5, width: 2 };
    if strip.code() != 2 { return 2; }
    strip.area() - 10
}
