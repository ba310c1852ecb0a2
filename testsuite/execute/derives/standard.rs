// { dg-options "--edition 2021" }
#![allow(dead_code)]
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Shape<T> { Dot(T), #[default] Empty, Line { r#in: T, to: u8 } }
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Hash)]
#[repr(u8)]
enum Level { High = 9, Low = 1 }
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Never {}
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Hash)]
#[repr(C, packed)]
struct Packed<T>(u8, T);
#[derive(Debug, Default, PartialEq, PartialOrd)]
struct Wide { a: u8, b: u8, c: u8, d: u8, e: u8, f: f32 }
#[derive(Debug, Default)]
struct Long(u8, u8, u8, u8, u8, bool);
#[derive(Debug, PartialEq)]
struct Tail<T: ?Sized>(u8, T);
#[derive(Clone, Debug)]
struct Next<'a, I: Iterator, const N: usize = 1>(Option<I::Item>, &'a [u8; N]) where I: Sized;
#[derive(Clone, Copy)]
union Bits { whole: u16, halves: [u8; 2] }
struct Opaque;
#[derive(Hash, PartialEq)]
struct Clash<__H>(__H);
#[allow(non_upper_case_globals)]
const other: u8 = 0;

struct Bytes(Vec<u8>);
impl Hasher for Bytes {
    fn finish(&self) -> u64 { 0 }
    fn write(&mut self, bytes: &[u8]) { self.0.extend(bytes) }
}
fn hashed(value: impl Hash) -> Vec<u8> {
    let mut bytes = Bytes(Vec::new());
    value.hash(&mut bytes);
    bytes.0
}

fn main() {
    let line = Shape::Line { r#in: 1u8, to: 2 };
    assert_eq!(format!("{:?} {:?}", line.clone(), Shape::Dot(Level::Low)), "Line { in: 1, to: 2 } Dot(Low)");
    assert!(Shape::Dot(9) < Shape::Empty && line < Shape::Line { r#in: 1, to: 3 } && line != Shape::Empty);
    assert_eq!(line.cmp(&line), Ordering::Equal);
    assert!(matches!(Shape::<Opaque>::default(), Shape::Empty));
    assert!(Level::Low < Level::High);
    assert_eq!(hashed(Level::High), [9]);
    assert_eq!(hashed(&line).len(), std::mem::size_of::<isize>() + 2);
    assert_eq!(hashed(Clash(other)), [0]);
    assert_eq!(None::<Never>, None);
    assert_eq!(format!("{:?}", Packed(1, 2u64).clone()), "Packed(1, 2)");
    assert!(Packed::default() < Packed(0, 1u32));
    assert_eq!(format!("{:?}", Wide::default()), "Wide { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0.0 }");
    assert_eq!(Wide::default().partial_cmp(&Wide { f: f32::NAN, ..Wide::default() }), None);
    assert_eq!(format!("{:?}", Long::default()), "Long(0, 0, 0, 0, 0, false)");
    let tail: &Tail<[u8]> = &Tail(1, [2, 3]);
    assert!(tail == tail);
    assert_eq!(format!("{tail:?}"), "Tail(1, [2, 3])");
    assert_eq!(format!("{:?}", Next::<std::ops::Range<u8>>(Some(1), &[2]).clone()), "Next(Some(1), [2])");
    assert_eq!(unsafe { Bits { whole: 0x0707 }.clone().halves }, [7, 7]);
}
