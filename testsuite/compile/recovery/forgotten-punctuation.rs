// { dg-options "--edition 2021 -w" }
use std::fmt // { dg-error "expected .;." }

struct Point {
    x: i32 // { dg-error "expected .,." }
    y: i32; // { dg-error "expected .,., found .;." }
}; // { dg-error "expected an item" }

enum Side {
    Left
    Right, // { dg-error "expected .,." }
}

const ORIGIN = 0; // { dg-error "needs a type" }

fn sum(a: i32 b: i32): i32 { // { dg-error "expected .(,|->)." }
    a + b + ORIGIN
}

fn name(side: Side) -> &'static str {
    match side {
        Side::Left => "left" // { dg-error "expected .,." }
        Side::Right -> "right", // { dg-error "expected .=>." }
    }
}

fn main() {
    let point = Point { x = 1, y: 2 }; // { dg-error "expected .:." }
    let total = sum(point.x, point.y), // { dg-error "expected .;." }
    let _: fmt::Error = total; // { dg-error "E0308" }
}
