// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

fn guards(mut pair: (Option<i32>, i32)) {
    match pair {
        (None, _) if { pair.1 = 1; false } => {}
        (None, _) if { pair.0 = Some(1); false } => {} // { dg-error ".E0510." }
        (None, _) if pair.0.take().is_some() => {} // { dg-error ".E0510." }
        (Some(mut number), _) if { number = 1; false } => {} // { dg-error ".E0594." }
        (Some(number), _) if { number = 1; false } => {} // { dg-error ".E0594." }
        _ => {}
    }
}
