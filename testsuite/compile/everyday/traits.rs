// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

struct Point { x: i32 }
trait Shape { fn area(&self) -> f64; }
impl Shape for f64 { fn area(&self) -> f64 { *self } }
fn measure<S: Shape>(_label: &str, _shape: S) {}
fn repeat(f: impl Fn()) {}
async fn fetch() -> Result<u8, String> { Ok(1) }

#[diagnostic::on_unimplemented(message = "`{Self}` has no price", note = "only goods have prices")]
trait Priced {}
fn buy(_: impl Priced) {}

fn no_display(p: Point) { println!("{}", p); } // { dg-error ".E0277." }
fn no_debug(p: Point) { println!("{:?}", p); } // { dg-error ".E0277." }
fn vector_displayed(v: Vec<u8>) { println!("{v}"); } // { dg-error ".E0277." }
fn path_displayed(p: &std::path::Path) { println!("{}", p); } // { dg-error ".E0277." }
fn parameter_displayed<T>(value: T) { println!("{}", value); } // { dg-error ".E0277." }
fn no_equality(a: Point, b: Point) -> bool { a == b } // { dg-error ".E0369." }
fn no_order<T>(a: T, b: T) -> bool { a < b } // { dg-error ".E0369." }
fn no_addition(a: Point, b: Point) -> Point { a + b } // { dg-error ".E0369." }
fn joined_slices(a: &str, b: &str) -> String { a + b } // { dg-error ".E0369." }
fn joined_strings(a: String, b: String) -> String { a + b } // { dg-error ".E0308." }
fn integer_times_float(n: i32) -> f64 { n * 1.5; 0.0 } // { dg-error ".E0277." }
fn compared_with_reference(n: u8, m: &u8) -> bool { m == n } // { dg-error ".E0277." }
fn added_to_reference(n: &mut u8) { n += 1; } // { dg-error ".E0368." }
fn negative_unsigned(n: u32) -> u32 { -n } // { dg-error ".E0600." }
fn indexed_by_i32(v: Vec<u8>, i: i32) -> u8 { v[i] } // { dg-error ".E0277." }
fn indexed_string(s: String) { s[0]; } // { dg-error ".E0277." }
fn loop_over_number(n: usize) { for _ in n {} } // { dg-error ".E0277." }
fn loop_over_text(s: &str) { for _ in s {} } // { dg-error ".E0277." }
fn collected_references(v: &[u8]) -> Vec<u8> { v.iter().collect() } // { dg-error ".E0277." }
fn sorted_floats(v: &mut Vec<f64>) { v.sort(); } // { dg-error ".E0277." }
fn unordered_key() { BTreeSet::new().insert(Point { x: 1 }); } // { dg-error ".E0277." }
fn question_mark_in_unit(s: &str) { s.parse::<u8>()?; } // { dg-error ".E0277." }
fn option_in_result(v: &[u8]) -> Result<u8, String> { Ok(*v.first()?) } // { dg-error ".E0277." }
fn result_in_option(s: &str) -> Option<u8> { Some(s.parse::<u8>()?) } // { dg-error ".E0277." }
fn other_error(s: &str) -> Result<u8, String> { Ok(s.parse::<u8>()?) } // { dg-error ".E0277." }
fn question_mark_on_number(n: u8) -> Option<u8> { Some(n?) } // { dg-error ".E0277." }
async fn question_mark_on_future() -> Result<u8, String> { Ok(fetch()?) } // { dg-error ".E0277." }
async fn awaited_number(n: u8) { n.await; } // { dg-error ".E0277." }
fn shared_with_thread(n: Rc<u8>) { std::thread::spawn(move || drop(n)); } // { dg-error ".E0277." }
fn consumed_twice(s: String) { let once = || drop(s); repeat(once); } // { dg-error ".E0525." }
fn pair_not_taken_apart(v: &[u8]) { v.iter().enumerate().map(|i, n| i); } // { dg-error ".E0593." }
fn filter_by_value(v: &[u8]) { v.iter().filter(|n: u8| n > 1); } // { dg-error ".E0631." }
fn own_message() { buy(1u8); } // { dg-error ".E0277." }
fn unsized_parameter(s: str) {} // { dg-error ".E0277." }
fn bare_trait_result() -> dyn Shape { 1.0 } // { dg-error ".E0746." }
fn not_a_shape() -> Box<dyn Shape> { Box::new(1u8) } // { dg-error ".E0277." }
fn text_cast(s: &str) -> u32 { s as u32 } // { dg-error ".E0606." }
fn no_conversion(n: u64) -> u32 { n.into() } // { dg-error ".E0277." }
fn collect_into_what(v: &[u8]) { let all = v.iter().collect(); } // { dg-error ".E0283." }
fn parse_as_what(s: &str) { let n = s.parse().unwrap(); } // { dg-error ".E0284." }
fn vector_of_what() { let v = Vec::new(); } // { dg-error ".E0282." }
fn closure_of_what() { let f = |x| x.len(); } // { dg-error ".E0282." }
fn default_of_what() { let d = Default::default(); } // { dg-error ".E0790." }
fn map_assigned(mut map: HashMap<u8, u8>) { map[&1] = 2; } // { dg-error ".E0594." }

fn the_argument_is_blamed() {
    measure(
        "a point",
        Point { x: 1 }, // { dg-error ".E0277." }
    );
}

fn the_same_mistake_twice(a: Point, b: Point) {
    println!("{:?}", a); // { dg-error ".E0277." }
    println!("{:?}", b); // { dg-error ".E0277." }
}

fn the_question_mark_is_blamed(s: &str) {
    s.trim()
        .parse::<u8>()?; // { dg-error ".E0277." }
}

#[derive(Debug)]
struct Line { from: Point } // { dg-error ".E0277." }
#[derive(Clone, Copy)] // { dg-error ".E0204." }
struct Name(String);
#[derive(Eq)] // { dg-error ".E0277." }
struct OnlyEq;
struct Failure;
impl std::error::Error for Failure {} // { dg-error ".E0277." }
