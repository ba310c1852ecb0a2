//! The least that a build can cost.

fn main() {
    println!("Hello, world!");
}
