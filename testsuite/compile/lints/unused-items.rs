// { dg-options "--edition 2021" }
use std::collections::{
    BTreeMap, // { dg-warning ".unused_imports." }
    HashMap,
};
use std::fmt::Write;
use std::io::Read as _; // { dg-warning ".unused_imports." }
use std::ops::Add; // { dg-warning ".unused_imports." }
use std::{cmp::*, iter::*}; // { dg-warning ".unused_imports." }

macro_rules! called { () => { 1 } }
macro_rules! idle { () => {} } // { dg-warning ".unused_macros." }

mod shapes {
    use super::*;
    pub use std::rc::Rc; // { dg-warning ".unused_imports." }

    #[derive(Clone, Debug)]
    pub struct Circle {
        pub radius: u8,
        pub colour: u8, // { dg-warning ".dead_code." }
    }
    impl Circle {
        pub fn area(&self) -> u8 { self.radius }
        pub fn grow(&mut self) {} // { dg-warning ".dead_code." }
    }
    pub fn table() -> HashMap<u8, u8> { HashMap::new() }
}

enum Step {
    Forward(u8), // { dg-warning ".dead_code." }
    Matched, // { dg-warning ".dead_code." }
}
struct Unbuilt; // { dg-warning ".dead_code." }
impl Drop for Unbuilt { fn drop(&mut self) { only_for_drop() } }
fn only_for_drop() {} // { dg-warning ".dead_code." }
trait Speak {
    fn speak(&self) {}
    fn whisper(&self) {} // { dg-warning ".dead_code." }
}
impl Speak for u8 {}
trait Silent {} // { dg-warning ".dead_code." }
const LIMIT: u8 = 1; // { dg-warning ".dead_code." }
type Alias = u8; // { dg-warning ".dead_code." }
fn recursive() { fn nested() {} nested(); if LIMIT > 1 { recursive() } } // { dg-warning ".dead_code." }
fn _spare() {}
#[allow(dead_code)]
fn kept() { kept_alive() }
fn kept_alive() {}
#[repr(C)]
struct Foreign { unread: u8 }
pub fn exported() {}

fn main() {
    let mut text = String::new();
    write!(text, "{}", max(called!(), 1 + 1)).unwrap();
    let area = shapes::Circle { radius: 1, colour: 2 }.clone().area();
    match Step::Forward(area) { Step::Forward(_) | Step::Matched => area.speak() }
    let _ = (shapes::table(), Foreign { unread: 0 });
    'named: loop { break 'named; }
    'idle: loop { break; } // { dg-warning ".unused_labels." }
}
