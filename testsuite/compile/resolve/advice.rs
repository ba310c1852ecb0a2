// { dg-options "--edition 2021 -w" }
use std::collections::Hashmap; // { dg-error "E0432" }
// { dg-message "did you mean .HashMap." "" { target *-*-* } .-1 }

enum Colour { Red }

struct Counter { count: u32 }

impl Counter {
    fn get(&self) -> u32 {
        count // { dg-error "E0425" }
        // { dg-message "did you mean .self.count." "" { target *-*-* } .-1 }
    }
}

fn main() {
    let total: int = 0; // { dg-error "E0412" }
    // { dg-message "did you mean .i32." "" { target *-*-* } .-1 }
    let _ = totl; // { dg-error "E0425" }
    // { dg-message "did you mean .total." "" { target *-*-* } .-1 }
    let _ = BTreeMap::new(); // { dg-error "E0433" }
    let _ = io::stdin(); // { dg-error "E0433" }
    let _ = Red; // { dg-error "E0425" }
    println("done"); // { dg-error "E0423" }
    // { dg-message "called with a .!." "" { target *-*-* } .-1 }
}

// { dg-message "use std::collections::BTreeMap;" "" { target *-*-* } 0 }
// { dg-message "use std::io;" "" { target *-*-* } 0 }
// { dg-message "use crate::Colour::Red;" "" { target *-*-* } 0 }
