// { dg-options "--edition 2021 --crate-type=lib -w" }
fn compound<T>() where Vec<T>: ?Sized {} // { dg-error ".E0658." }
struct Outer<T>(T);
impl<T> Outer<T> {
    fn inherited() where T: ?Sized {} // { dg-error ".E0658." }
}
fn own<T>(_: &T) where T: ?Sized {}

fn twice<T>() -> impl Sized + use<T, T> {} // { dg-error "twice" }
fn order<'a, T>() -> impl Sized + use<T, 'a> {} // { dg-error "lifetimes first" }
fn lacks_type<T, U>() -> impl Sized + use<T> {} // { dg-error "must list `U`" }
fn lacks_constant<const N: usize>() -> impl Sized + use<> {} // { dg-error "must list `N`" }
fn lacks_lifetime<'a>() -> impl Into<&'a str> + use<> { "" } // { dg-error "must list `'a`" }
fn complete<'a, 'b, T, const N: usize>(a: &'a T, _: &'b u8) -> impl Sized + use<'a, T, N> { a }

struct Row<const N: usize>;
impl<const N: usize = 2> Row<N> {} // { dg-error "defaults" }
