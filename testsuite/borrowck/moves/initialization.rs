// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

fn sometimes(condition: bool) -> i32 {
    let value;
    if condition {
        value = 1;
    }
    value // { dg-error ".E0381." }
}

fn by_parts() {
    let mut pair: (i32, i32);
    pair.0 = 1; // { dg-error ".E0381." }
}

fn twice(parameter: i32) {
    parameter += 1; // { dg-error ".E0384." }
    let value;
    loop {
        value = 1; // { dg-error ".E0384." }
    }
}

fn always(condition: bool) -> i32 {
    loop {
        let value;
        if condition && { value = 1; true } {
            return value;
        }
    }
}

fn after_a_call_that_cannot_return(never: fn() -> std::convert::Infallible) -> i32 {
    let value;
    never();
    value
}
