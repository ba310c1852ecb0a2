// { dg-options "--edition 2021" }
enum Void {}

fn parameter(Some(_): Option<u8>) {} // { dg-error "a parameter: .None. not covered .E0005." }

fn local(result: &Result<u8, Void>) {
    let Ok(_) = result; // { dg-error "&Err._.. not covered .E0005." }
    for 0 in 0u8..1 {} // { dg-error "a .for. loop: .1_u8..=u8::MAX. not covered .E0005." }
}

fn backwards(number: u8) {
    if let 5..=4 = number {} // { dg-error "E0030" }
}

fn main() {}
