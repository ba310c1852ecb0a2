// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::hash::Hash;

struct Set<T: Hash>(Vec<T>);
trait Sorted<T: Ord> {}

fn unbounded_argument<T, S: Sorted<T>>() {} // { dg-error ".E0277." }
fn never_true() where String: Copy {} // { dg-error ".E0277." }
struct BadDefault<T: Copy = String>(T); // { dg-error ".E0277." }
struct Ratio<const R: f32>; // { dg-error "a const parameter must be an integer" }
type Ignores<T> = u8; // { dg-error ".E0091." }
struct Borrowed<'a, T>(&'a T);
type Backwards = Borrowed<u8, 'static>; // { dg-error ".E0747." }
trait Store { type Keys; }
impl Store for u8 { type Keys = Set<f32>; } // { dg-error ".E0277." }
trait Scale: std::ops::Mul<Self> {} // { dg-error ".E0277." }
struct Chain<T>(Option<Box<Chain<T>>>); // { dg-error "is used only recursively" }
struct Bytes<const N: usize>([u8; N]);
fn narrow<const N: u8>(_: Bytes<N>) {} // { dg-error "has the type" }
type Source = dyn Iterator; // { dg-error ".E0191." }
trait Lender { type Loan<'a>; }
fn no_lifetime<L: Lender>(_: L::Loan) {} // { dg-error ".E0107." }
trait Left { type Side; }
trait Right: Left { type Side; fn side() -> Self::Side; } // { dg-error ".E0221." }

fn the_innermost_type_is_blamed<T>(
    _: Vec<
        Set<T>, // { dg-error ".E0277." }
    >,
) {
}
