// { dg-options "-w" }
fn both(a: bool, b: bool) -> bool {
    a and b // { dg-error "expected" }
    // { dg-message "write .&&. instead" "" { target *-*-* } .-1 }
}

fn count(mut n: u32) {
    n++; // { dg-error "expected" }
    // { dg-message "no .\\+\\+." "" { target *-*-* } .-1 }
}

fn main() {}
