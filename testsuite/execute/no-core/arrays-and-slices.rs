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

fn sum(values: &[i32]) -> i32 {
    match values {
        [] => 0,
        [first, rest @ ..] => *first + sum(rest),
    }
}

fn swap_ends(values: &mut [i32]) {
    if let [first, .., last] = values {
        let saved = *first;
        *first = *last;
        *last = saved;
    }
}

fn main() -> i32 {
    let mut squares = [0; 5];
    let mut index = 0;
    while index < 5 {
        squares[index] = (index * index) as i32;
        index += 1;
    }
    if sum(&squares) != 30 { return 1; }
    swap_ends(&mut squares);
    let view: &[i32] = &squares;
    if view[0] != 16 || view[4] != 0 { return 2; }
    let grid = [[1u8, 2, 3], [4, 5, 6]];
    grid[1][2] as i32 - 6
}
