// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Pair<A, B>(A, B);
trait Left { type Item; }
trait Right { type Item; }
fn placeholder(_: _) {} // { dg-error ".E0121." }
fn too_few(_: Pair<u8>) {} // { dg-error ".E0107." }
fn primitive(_: u8<u8>) {} // { dg-error ".E0109." }
fn constant(_: Pair<u8, 3>) {} // { dg-error ".E0747." }
fn no_type<T: Left>(_: T::Other) {} // { dg-error ".E0220." }
fn two_types<T: Left + Right>(_: T::Item) {} // { dg-error ".E0221." }
fn which_trait(_: u8::Item) {} // { dg-error ".E0223." }
fn two_traits(_: &(dyn std::fmt::Debug + std::fmt::Display)) {} // { dg-error ".E0225." }
fn unbound(_: &dyn Left) {} // { dg-error ".E0191." }
fn not_an_object(_: &dyn Clone) {} // { dg-error ".E0038." }
struct Needs<T: Copy>(T);
fn unmet(_: Needs<String>) {} // { dg-error ".E0277." }
