// { dg-options "--edition 2021 --crate-type lib" }
pub fn outer<'a, T>(variable: usize) {
    fn captures() -> usize { variable } // { dg-error "E0434" }
    fn generic(_: T) {} // { dg-error "E0401" }
    fn lifetime(_: &'a u8) {} // { dg-error "E0401" }
    const CONSTANT: usize = variable; // { dg-error "E0435" }
    let _ = [0; variable]; // { dg-error "E0435" }
}
pub struct Longer<const N: usize>([u8; N + 1]); // { dg-error "generic parameter" }
