// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Unused([u8; 1 - 2]); // { dg-error ".E0080." }
fn never_called(_: Option<[u8; 1 / 0]>) {} // { dg-error ".E0080." }
// An alias is checked only where it is used.
type Idle = [u8; 2 - 3];
