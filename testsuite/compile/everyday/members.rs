// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::cell::RefCell;
use std::collections::HashMap;

mod shop {
    pub struct Till { pub open: bool, cash: u32 }
    impl Till {
        pub fn cash(&self) -> u32 { self.cash }
        fn empty(&self) {}
    }
    pub trait Greet { fn greet(&self) {} }
    impl Greet for Till {}
}

struct Point { x: i32, height: i32 }
impl Point {
    fn new() -> Self { Point { x: 0, height: 0 } }
    fn distance(&self) -> i32 { self.x }
}
enum Colour { Red, Green, Mixed(u8, u8), Named { name: String } }
async fn fetch() -> Point { Point::new() }

fn misspelt_field(p: Point) -> i32 { p.heigth } // { dg-error ".E0609." }
fn unknown_field(p: Point) -> i32 { p.z } // { dg-error ".E0609." }
fn misspelt_method(p: Point) -> i32 { p.distnace() } // { dg-error ".E0599." }
fn method_of_another_language(v: Vec<u8>) -> usize { v.length() } // { dg-error ".E0599." }
fn misspelt_variant() -> Colour { Colour::Gren } // { dg-error ".E0599." }
fn misspelt_function() -> Point { Point::nwe() } // { dg-error ".E0599." }
fn method_as_field(v: Vec<u8>) -> usize { v.len } // { dg-error ".E0616." }
fn field_as_method(p: Point) -> i32 { p.x() } // { dg-error ".E0599." }
fn function_as_method(p: Point) -> Point { p.new() } // { dg-error ".E0599." }
fn private_field(till: shop::Till) -> u32 { till.cash } // { dg-error ".E0616." }
fn private_method(till: shop::Till) { till.empty() } // { dg-error ".E0624." }
fn private_in_literal() -> shop::Till { shop::Till { open: true } } // { dg-error "which this literal cannot name" }
fn own_trait_not_imported(till: shop::Till) { till.greet() } // { dg-error ".E0599." }
fn library_trait_not_imported() { std::io::stdout().flush(); } // { dg-error ".E0599." }
fn write_not_imported(s: &mut String) { write!(s, "x"); } // { dg-error ".E0599." }
fn not_an_iterator(v: Vec<u8>) { v.map(|n| n + 1); } // { dg-error ".E0599." }
fn inside_an_option(p: Option<Point>) -> i32 { p.distance() } // { dg-error ".E0599." }
fn field_inside_an_option(p: Option<Point>) -> i32 { p.x } // { dg-error ".E0609." }
fn inside_a_cell(v: RefCell<Vec<u8>>) { v.push(1) } // { dg-error ".E0599." }
async fn not_awaited() -> i32 { fetch().x } // { dg-error ".E0609." }
fn missing_bound<T>(value: T) -> String { value.to_string() } // { dg-error ".E0599." }
fn missing_clone_bound<T>(value: T) -> T { value.clone() } // { dg-error ".E0599." }
fn missing_derive(p: Point) -> Point { p.clone() } // { dg-error ".E0599." }
fn elements_lack_clone(v: Vec<Point>) -> Vec<Point> { v.clone() } // { dg-error ".E0599." }
fn key_lacks_hash(mut map: HashMap<Point, u8>) { map.insert(Point::new(), 1); } // { dg-error ".E0599." }
fn untyped_number() -> f64 { 2.0.sqrt() } // { dg-error ".E0689." }
fn field_of_number(n: u8) -> u8 { n.value } // { dg-error ".E0610." }
fn tuple_too_short(t: (u8, u8)) -> u8 { t.2 } // { dg-error ".E0609." }
fn tuple_indexed(t: (u8, u8)) -> u8 { t[0] } // { dg-error ".E0608." }
fn literal_lacks_field() -> Point { Point { x: 1 } } // { dg-error ".E0063." }
fn literal_misspells_field() -> Point { Point { x: 1, heigt: 2 } } // { dg-error ".E0560." }
fn variant_misspells_field() -> Colour { Colour::Named { nam: String::new() } } // { dg-error ".E0559." }
fn pattern_lacks_field(p: Point) { let Point { x } = p; } // { dg-error ".E0027." }
fn pattern_too_short(c: Colour) { if let Colour::Mixed(a) = c {} } // { dg-error ".E0023." }
fn unit_variant_called() -> Colour { Colour::Red() } // { dg-error ".E0618." }
fn too_few_arguments(s: &str) { s.replace("a"); } // { dg-error ".E0061." }
fn too_many_arguments(p: Point) { p.distance(1); } // { dg-error ".E0061." }
fn unstable_method(v: Vec<u8>) { v.iter().intersperse(&0); } // { dg-error ".E0658." }

fn in_a_chain(v: Vec<u8>) {
    v.iter()
        .fitler(|n| n.is_power_of_two()) // { dg-error ".E0599." }
        .count();
}
