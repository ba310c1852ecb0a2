#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(packed)]
struct Header { tag: u8, lengths: [u32; 2] }

fn borrow(header: Header) {
    let _tag = &header.tag;
    let _address = &raw const header.lengths;
    let _length = &header.lengths[0]; // { dg-error ".E0793." }
}

fn main() {}
