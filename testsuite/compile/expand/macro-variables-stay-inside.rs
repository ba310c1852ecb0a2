// { dg-options "--edition 2021 --crate-type lib" }
macro_rules! declare { () => { let hidden = 1; } }
macro_rules! read { () => { outside } } // { dg-error "E0425" }
macro_rules! leave { () => { break 'outer } } // { dg-error "E0426" }
pub fn variables() {
    declare!();
    hidden; // { dg-error "E0425" }
    let outside = 1;
    read!();
    'outer: loop { leave!() }
}
