// { dg-options "--edition 2021" }
struct Point { x: i32, y: i32 }

fn underscore() -> i32 {
    _ // { dg-error "only on the left of an assignment" }
}

fn rest() -> Point {
    Point { x: 1, .. } // { dg-error "E0797" }
}

fn main() {}
