// { dg-options "--edition 2021" }
#![allow(warnings)]

#[derive(PartialEq, Clone, Copy)]
enum Shape {
    Dot,
    Line(i8, &'static str),
}

const LINE: Option<Shape> = Some(Shape::Line(-3, "x"));
const DIGITS: &[u16] = &[1, 2];

fn number(value: i8) -> u8 {
    match value {
        0 => 0,
        i8::MIN..-10 => 1,
        5 => 2,
        -20..=9 => 3,
        7 => 4,
        10.. => 5,
    }
}

fn sequence(values: &[u16]) -> u16 {
    match values {
        [] => 0,
        DIGITS => 12,
        [first, .., 9] => *first,
        [only] => 100 + only,
        [_, middle @ .., _, last] => middle.len() as u16 * 10 + last,
        [_, _] => 2,
    }
}

fn text(value: &str) -> u8 {
    match (value, value.as_bytes()) {
        ("", _) => 0,
        ("one" | "uno", _) => 1,
        (_, b"two") => 2,
        (_, [b'a'..=b'z', ..]) => 3,
        _ => 4,
    }
}

fn float(value: f64) -> u8 {
    match value {
        0.0 => 0,
        -1.5..1.0 => 1,
        1.0.. => 2,
        _ => 3,
    }
}

fn main() {
    assert_eq!([0, -128, -11, -10, 5, 7, 9, 10, 127].map(number), [0, 1, 1, 3, 2, 3, 3, 5, 5]);
    let sequences: [&[u16]; 6] = [&[], &[1, 2], &[4, 9], &[9], &[1, 2, 3, 4, 5], &[2, 1]];
    assert_eq!(sequences.map(sequence), [0, 12, 4, 109, 25, 2]);
    assert_eq!(["", "uno", "two", "three", "4"].map(text), [0, 1, 2, 3, 4]);
    assert_eq!([-0.0, -1.5, 1.0, -2.0, f64::NAN].map(float), [0, 1, 2, 3, 3]);
    let shapes = [Some(Shape::Line(-3, "x")), Some(Shape::Line(-3, "y")), Some(Shape::Dot), None];
    assert_eq!(shapes.map(|shape| matches!(shape, LINE)), [true, false, false, false]);
}
