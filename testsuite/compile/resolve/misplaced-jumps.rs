// { dg-options "--edition 2021 --crate-type lib" }
pub fn undeclared() { loop { break 'absent; } } // { dg-error "E0426" }
pub fn outside() { break; } // { dg-error "E0268" }
pub fn in_closure() { loop { || continue; } } // { dg-error "E0267" }
pub fn through_closure() { 'outer: loop { || break 'outer; } } // { dg-error "E0767|E0267" }
pub fn in_block() { loop { 'block: { break; } } } // { dg-error "E0695" }
pub fn to_block() { 'block: { continue 'block; } } // { dg-error "E0696" }
pub fn in_condition() { while break {} } // { dg-error "E0590" }
pub fn with_value() { while true { break 1; } } // { dg-error "E0571" }
