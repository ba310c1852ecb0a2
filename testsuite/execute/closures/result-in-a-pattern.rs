// { dg-options "--edition 2021" }
// The type of the field is known only through the closure, while the body that makes that closure is being checked.
struct Made<F: FnOnce() -> T, T>(F::Output);
struct Boxed<F: FnOnce() -> T, T>(Made<F, T>);

fn make<F: FnOnce() -> T, T>(maker: F) -> Option<Boxed<F, T>> {
    Some(Boxed(Made(maker())))
}

fn main() {
    let base = 40;
    assert!(matches!(make(|| base + 2), Some(Boxed(Made(42)))));
}
