// { dg-options "--edition 2021" }
use std::hint::black_box;

#[derive(Clone, Copy, PartialEq, Debug)]
enum Mixed<'a> { Real(f64), Whole(u64), Borrowed(&'a u8), Halves(f32), Empty }

#[derive(Clone, Copy, PartialEq, Debug)]
enum Nested { First, Inner(Option<bool>), Last }

#[repr(C, packed)]
#[derive(Clone, Copy)]
struct Packed(u8, u64, u16);

#[inline(never)]
fn same<T>(value: T) -> T { black_box(value) }

fn main() {
    for value in [Mixed::Real(-1.5), Mixed::Whole(u64::MAX), Mixed::Borrowed(&7), Mixed::Halves(0.25), Mixed::Empty] {
        assert_eq!(same(Some(value)), Some(value));
    }
    let all = [Nested::First, Nested::Inner(None), Nested::Inner(Some(false)), Nested::Inner(Some(true)), Nested::Last];
    for (row, left) in all.iter().enumerate() {
        for (column, right) in all.iter().enumerate() {
            assert_eq!(same(*left) == *right, row == column);
        }
    }
    let Packed(a, b, c) = same([Packed(1, 2, 3); 11])[10];
    assert_eq!((a, b, c), (1, 2, 3));
    assert_eq!(same([(1u8, 2u32); 1000])[999], (1, 2));
}
