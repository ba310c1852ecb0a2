// As in gccrs, a reference unsizes though `Unsize` and `CoerceUnsized` are not declared.
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

trait Value { fn get(&self) -> i32; }

impl Value for i32 { fn get(&self) -> i32 { *self } }

fn main() -> i32 {
    let value: &dyn Value = &5;
    value.get() - 5
}
