// { dg-options "--edition 2021" }
use std::fmt::Debug;
use std::mem::{align_of_val, size_of_val};

struct Tailed<T: ?Sized> { head: u8, tail: T }

const LONG: usize = if cfg!(target_arch = "x86") { 4 } else { 8 };
const SLICE: &Tailed<[u16]> = &Tailed { head: 1, tail: [2, 3, 4] };
const OBJECT: &Tailed<dyn Debug> = &Tailed { head: 5, tail: 6u64 };
const MEASURES: [usize; 2] = [size_of_val(SLICE), size_of_val(OBJECT)];

fn main() {
    assert_eq!(MEASURES, [8, LONG + 8]);
    assert_eq!((size_of_val(SLICE), align_of_val(SLICE)), (8, 2));
    assert_eq!((size_of_val(OBJECT), align_of_val(OBJECT)), (LONG + 8, LONG));
    assert_eq!((SLICE.head, &SLICE.tail), (1, &[2, 3, 4][..]));
    assert_eq!(format!("{} {:?}", OBJECT.head, &OBJECT.tail), "5 6");
}
