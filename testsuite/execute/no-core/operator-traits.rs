#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[lang = "add"]
trait Add<Rhs = Self> {
    type Output;
    fn add(self, other: Rhs) -> Self::Output;
}

#[lang = "deref"]
trait Deref {
    type Target: ?Sized;
    fn deref(&self) -> &Self::Target;
}

struct Vector { x: i32, y: i32 }
struct Wrapper(Vector);

impl Add for Vector {
    type Output = Vector;
    fn add(self, other: Vector) -> Vector { Vector { x: self.x + other.x, y: self.y + other.y } }
}

impl Deref for Wrapper {
    type Target = Vector;
    fn deref(&self) -> &Vector { &self.0 }
}

impl Vector {
    fn product(&self) -> i32 { self.x * self.y }
}

fn main() -> i32 {
    let sum = Wrapper(Vector { x: 1, y: 2 } + Vector { x: 3, y: 4 });
    if sum.x != 4 || (*sum).y != 6 { return 1; }
    sum.product() - 24
}
