trait Wrapped {}
struct Box<T>(T);
impl<T> Wrapped for Box<T> where Box<Box<T>>: Wrapped {} // { dg-error "E0275" }

fn main() {}
