// { dg-options "--edition 2021" }
#![allow(dead_code)]
enum Void {}

#[derive(PartialEq)]
enum Light { Off, On(bool) }

const OFF: Light = Light::Off;
const DIM: Light = Light::On(false);
const HALF: i8 = 64;

fn complete(light: Light, byte: i8, size: usize, letter: char, items: &[bool], array: [bool; 40]) {
    match light { OFF | DIM | Light::On(true) => {} }
    match byte { -128..0 | 0..HALF | HALF.. => {} }
    match size { 0 | 1.. => {} }
    match letter { '\0'..='\u{d7ff}' | '\u{e000}'..='\u{10ffff}' => {} }
    match items { [] | [true, ..] | [false] | [false, .., _] => {} }
    match array { [true, ..] | [false, .., true] | [.., false] => {} }
}

fn empty(result: Result<u8, Void>, pair: Option<(u8, Void)>, void: &Void) {
    let Ok(_) = result;
    match pair { None => {} }
    match *void {}
}

fn main() {}
