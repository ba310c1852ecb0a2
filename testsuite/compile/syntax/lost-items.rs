// Each broken item is reported, and nothing that might follow from its absence.
pub(outer) struct Hidden; // { dg-error "E0704" }

def area(side: u32) -> u32 { side * side } // { dg-error "expected an item" }

let total = 3; // { dg-error "expected an item" }

trait Shape {
    // { dg-error "E0584" "" { target *-*-* } .+1 }
    /// Documents nothing.
}

struct Square;
impl Square {
    side(&self) -> u32 { 1 } // { dg-error "expected an item" }
}

fn main() {
    area(total + Square.side());
    let _: bool = 1; // { dg-error "E0308" }
}
