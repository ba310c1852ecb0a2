trait Wrapped {}
struct Box<T>(T);
impl<T> Wrapped for Box<T> where Box<Box<T>>: Wrapped {}

fn demand<T: Wrapped>() {}

fn main() {
    demand::<Box<u8>>(); // { dg-error "E0275" }
}
