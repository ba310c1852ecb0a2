// { dg-output "^2 3 1 \\| 4 \\| 5 7 8 \\| 6 $" }
#![allow(dead_code, unused_assignments)]
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[lang = "drop"]
trait Drop { fn drop(&mut self); }

extern "C" {
    fn printf(format: *const i8, ...) -> i32;
}

struct Noisy(i32);
struct Both(Noisy, Noisy);

impl Drop for Noisy {
    fn drop(&mut self) { unsafe { printf("%d \0" as *const str as *const i8, self.0); } }
}

fn mark() { unsafe { printf("| \0" as *const str as *const i8); } }
fn consume<T>(_value: T) {}

fn moved_in_one_branch(moves: bool, value: Noisy) {
    if moves { consume(value); }
}

fn main() -> i32 {
    {
        let _first = Noisy(1);
        let _second = Both(Noisy(2), Noisy(3));
    }
    mark();
    moved_in_one_branch(true, Noisy(4));
    mark();
    let mut replaced = Noisy(5);
    replaced = Noisy(6);
    moved_in_one_branch(false, Noisy(7));
    Noisy(8);
    mark();
    replaced.0 - 6
}
