// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::ops::Deref;

extern "C" { fn printf(format: *const u8, ...) -> i32; }
enum Shape { Dot, Line { length: u8 } }
type Alias = Shape;
union Bits { whole: u16, halves: [u8; 2] }
struct Circle;
impl Deref for Circle { type Target = Circle; fn deref(&self) -> &Circle { self } }
trait Consume { fn consume(self); }
fn fix<F: Fn(&F)>(_: &F) {}

fn no_format() { unsafe { printf() }; } // { dg-error ".E0060." }
fn enum_as_struct() { Alias {}; } // { dg-error ".E0071." }
fn variant_without_braces() { Shape::Line; } // { dg-error ".E0533." }
fn parameter_as_pattern<const N: u8>(n: u8) { if let N = n {} } // { dg-error ".E0158." }
fn empty_range(n: u8) { if let 5..5 = n {} } // { dg-error ".E0579." }
fn two_union_fields(bits: Bits) { unsafe { let Bits { whole, halves } = bits; } } // { dg-error "a pattern of a union names exactly one field" }
fn endless_dereference() { Circle.radius(); } // { dg-error ".E0055." }
fn closure_of_itself() { fix(&|_| {}); } // { dg-error ".E0644." }
fn unsized_moved(value: Box<dyn Consume>) { value.consume(); } // { dg-error ".E0161." }
fn unsized_assigned(a: &mut str, b: &str) { *a = *b; } // { dg-error ".E0277." }
fn constraint_in_expression() { Vec::<Item = u8>::new(); } // { dg-error ".E0229." }
fn arguments_of_a_module() { std::<u8>::mem::drop(1); } // { dg-error ".E0109." }
fn unknown_length() { let _ = std::array::from_fn(|_| 0u8); } // { dg-error ".E0284." }
fn bracketed_type_is_complete() { <Vec>::new(); } // { dg-error ".E0107." }
fn destructor_by_path(mut v: Vec<u8>) { Drop::drop(&mut v); } // { dg-error ".E0040." }
fn built_from_outside() -> std::alloc::LayoutError { std::alloc::LayoutError {} } // { dg-error ".E0639." }
fn matched_from_outside(error: std::alloc::LayoutError) { let std::alloc::LayoutError {} = error; } // { dg-error ".E0638." }

trait Setup { type Value: Copy; }
fn set_up<S: Setup + ?Sized>() {}
fn object_breaks_a_bound() { set_up::<dyn Setup<Value = String>>(); } // { dg-error ".E0277." }

trait Same { type It; }
impl<T> Same for T { type It = T; }
struct Nested(Option<<Nested as Same>::It>, u8); // { dg-error ".E0391." }
fn nested() { let _value = Nested(None, 1); }
