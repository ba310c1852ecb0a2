#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

trait Animal {
    const LEGS: i32;
    fn weight(&self) -> i32;
    fn weight_per_leg(&self) -> i32 { self.weight() / Self::LEGS }
}

trait Convert<T> { fn convert(&self) -> T; }

struct Dog;
struct Hen(i32);
struct Herd<T>(T, T);

impl Animal for Dog {
    const LEGS: i32 = 4;
    fn weight(&self) -> i32 { 40 }
}

impl Animal for Hen {
    const LEGS: i32 = 2;
    fn weight(&self) -> i32 { self.0 }
    fn weight_per_leg(&self) -> i32 { 1 }
}

impl<T: Animal> Animal for Herd<T> {
    const LEGS: i32 = 2 * T::LEGS;
    fn weight(&self) -> i32 { self.0.weight() + self.1.weight() }
}

impl Convert<u8> for Dog { fn convert(&self) -> u8 { 8 } }
impl Convert<i64> for Dog { fn convert(&self) -> i64 { 64 } }

fn load(animal: &impl Animal) -> i32 { animal.weight_per_leg() }

fn main() -> i32 {
    if load(&Dog) != 10 || load(&Hen(6)) != 1 { return 1; }
    if load(&Herd(Hen(5), Hen(7))) != 3 || <Herd<Herd<Dog>>>::LEGS != 16 { return 2; }
    let narrow: u8 = Dog.convert();
    narrow as i32 + <Dog as Convert<i64>>::convert(&Dog) as i32 - 72
}
