// { dg-options "--edition 2024 --crate-type=lib -w" }
fn resets(pair: &(u8, &u8)) {
    let (mut first, _) = pair; // { dg-error "cannot be written inside a pattern that borrows implicitly" }
    let (ref first, _) = pair; // { dg-error "cannot be written inside a pattern that borrows implicitly" }
    let (_, &second) = pair; // { dg-error "a reference pattern cannot be written inside a pattern that borrows implicitly" }
    let &(mut first, &second) = pair;
}
