#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}
#[lang = "copy"]
trait Copy {}
#[lang = "clone"]
trait Clone { fn clone(&self) -> Self; }
trait Default { fn default() -> Self; }
#[lang = "eq"]
trait PartialEq<Other = Self> { fn eq(&self, other: &Other) -> bool; }

impl Copy for i32 {}
impl Clone for i32 { fn clone(&self) -> i32 { *self } }
impl Default for i32 { fn default() -> i32 { 7 } }

#[derive(Clone, Default)]
struct Pair<T>(T, i32);
#[derive(Clone, Copy, PartialEq)]
enum Number { None, One(i32) }

fn main() -> i32 {
    let pair: Pair<i32> = Default::default();
    let one = Number::One(pair.clone().0);
    if one == Number::One(7) && !(one == Number::None) && !(one.clone() == Number::One(8)) { 0 } else { 1 }
}
