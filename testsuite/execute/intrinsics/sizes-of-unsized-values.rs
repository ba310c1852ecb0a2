// { dg-options "--edition 2021" }
use std::fmt::Debug;
use std::mem::{align_of_val, size_of_val};

#[repr(C)]
struct Header<T: ?Sized> { tag: u8, tail: T }

#[derive(Debug)]
#[repr(align(32))]
struct Wide(#[allow(dead_code)] u8);

fn main() {
    let slice: &Header<[u16]> = &Header { tag: 1, tail: [2, 3, 4] };
    assert_eq!((size_of_val(slice), align_of_val(slice), slice.tail[2]), (8, 2, 4));

    let nested: Box<Header<Header<dyn Debug>>> = Box::new(Header { tag: 5, tail: Header { tag: 6, tail: Wide(7) } });
    assert_eq!((size_of_val(&*nested), align_of_val(&*nested)), (96, 32));
    assert_eq!((nested.tag, nested.tail.tag), (5, 6));
    assert_eq!(format!("{:?}", &nested.tail.tail), "Wide(7)");
}
