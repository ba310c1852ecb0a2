// { dg-options "--edition 2021" }
#![allow(dead_code)]
use std::cell::Cell;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::mem::{align_of, offset_of, size_of, MaybeUninit};
use std::num::NonZeroU32;
use std::time::Duration;

struct Reordered(u8, u32, u8);
#[repr(C)]
struct Declared(u8, u32, u8);
#[repr(C, packed(2))]
struct Packed(u8, u32, u8);
#[repr(align(32))]
struct Aligned(u8);
#[repr(C)]
enum LikeC { A, B }
#[repr(u8)]
enum Primitive { A(u8, u16), B(u32) }
#[repr(C, u8)]
enum TagThenUnion { A(u8, u16), B(u32) }
enum Wide { A = -1, B = 200 }
enum Json { Null, Bool(bool), Number(f64), Text(String), List(Vec<Json>) }
enum AroundNiche { Big(u16, u8, bool), Small(u16), Empty }
union Either { byte: u8, words: [u16; 3] }

const WORD: usize = if cfg!(target_pointer_width = "64") { 8 } else { 4 };
/// The alignment of eight bytes.
const LONG: usize = if cfg!(target_arch = "x86") { 4 } else { 8 };

macro_rules! check {
    ($($type:ty => $size:expr, $align:expr;)*) => {
        $(assert_eq!((size_of::<$type>(), align_of::<$type>()), ($size, $align), stringify!($type));)*
    };
}

fn main() {
    check! {
        Reordered => 8, 4;
        Declared => 12, 4;
        Packed => 8, 2;
        Aligned => 32, 32;
        LikeC => 4, 4;
        Primitive => 8, 4;
        TagThenUnion => 8, 4;
        Wide => 2, 2;
        Json => 4 * WORD, LONG;
        AroundNiche => 4, 2;
        Either => 6, 2;
        u128 => 16, if cfg!(target_arch = "powerpc") { 8 } else { 16 };
        Option<&u8> => WORD, WORD;
        Option<Box<[u8]>> => 2 * WORD, WORD;
        Option<Option<bool>> => 1, 1;
        Option<Option<String>> => 3 * WORD, WORD;
        Option<char> => 4, 4;
        Option<Ordering> => 1, 1;
        Option<NonZeroU32> => 4, 4;
        Option<Duration> => 8 + LONG, LONG;
        Option<Cell<bool>> => 2, 1;
        Option<MaybeUninit<&u8>> => 2 * WORD, WORD;
        Option<Infallible> => 0, 1;
        Result<u32, Infallible> => 4, 4;
        Result<String, u64> => (3 * WORD).next_multiple_of(LONG), LONG;
        std::borrow::Cow<str> => 3 * WORD, WORD;
        [u64; 0] => 0, LONG;
    }
    assert_eq!((offset_of!(Declared, 2), offset_of!(Packed, 1)), (8, 2));
}
