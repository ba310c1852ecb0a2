// { dg-options "-w" }
#![feature(repr_simd)]

#[repr(u8)]
enum Level {
    Last = 255,
    Beyond, // { dg-error "E0370" }
}

#[repr(simd)]
struct Lanes([String; 4]); // { dg-error "E0077" }

const LAST: u8 = Level::Last as u8;
const LANES: usize = std::mem::size_of::<Lanes>();

fn main() {}
