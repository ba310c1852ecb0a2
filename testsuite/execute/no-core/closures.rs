#![feature(no_core, lang_items, rustc_attrs, unboxed_closures)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[lang = "fn_once"]
#[rustc_paren_sugar]
trait FnOnce<Args> {
    #[lang = "fn_once_output"]
    type Output;
    extern "rust-call" fn call_once(self, arguments: Args) -> Self::Output;
}

#[lang = "fn_mut"]
#[rustc_paren_sugar]
trait FnMut<Args>: FnOnce<Args> {
    extern "rust-call" fn call_mut(&mut self, arguments: Args) -> Self::Output;
}

#[lang = "fn"]
#[rustc_paren_sugar]
trait Fn<Args>: FnMut<Args> {
    extern "rust-call" fn call(&self, arguments: Args) -> Self::Output;
}

struct Token(i32);

fn twice(function: impl Fn(i32) -> i32, value: i32) -> i32 { function(function(value)) }
fn thrice<F: FnMut()>(mut action: F) { action(); action(); action(); }
fn once<T, F: FnOnce() -> T>(make: F) -> T { make() }
fn adder(amount: i32) -> impl Fn(i32) -> i32 { move |value| value + amount }
fn square(value: i32) -> i32 { value * value }

fn main() -> i32 {
    let factor = 3;
    if twice(|value| value * factor, 2) != 18 { return 1; }
    if twice(adder(5), 1) != 11 || twice(square, 3) != 81 { return 2; }
    let mut count = 0;
    thrice(|| count += 2);
    if count != 6 { return 3; }
    let token = Token(7);
    if once(|| token).0 != 7 { return 4; }
    let pointer: fn(i32, i32) -> i32 = |a, b| a - b;
    pointer(4, 4)
}
