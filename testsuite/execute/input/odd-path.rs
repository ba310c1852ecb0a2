// { dg-options "-g" }
#[path = "auxiliary/mes données/été 1.rs"]
mod summer;

fn main() {
    assert!(summer::place().ends_with("mes données/été 1.rs"));
}
