// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Plain;
const NOTHING: Option<Plain> = None;
fn is_nothing(value: Option<Plain>) -> bool {
    matches!(value, NOTHING) // { dg-error "lacks `PartialEq`" }
}
