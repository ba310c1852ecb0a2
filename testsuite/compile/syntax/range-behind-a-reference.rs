// { dg-options "--edition 2018 --crate-type=lib -w" }
fn old(digit: &u8) -> bool { matches!(digit, &0...9) }
fn new(digit: &u8) { if let &0..=9 = digit {} } // { dg-error "needs parentheses" }
