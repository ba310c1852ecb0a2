// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Plain;
fn add() { Plain + Plain; } // { dg-error ".E0369." }
fn add_assign(mut p: Plain) { p += Plain; } // { dg-error ".E0368." }
fn mixed() { 1u8 * 2.0f32; } // { dg-error ".E0277." }
fn negate(n: u32) { -n; } // { dg-error ".E0600." }
fn dereference(n: u32) { *n; } // { dg-error ".E0614." }
fn index(n: u32) { n[0]; } // { dg-error ".E0608." }
fn index_type(a: [u8; 2]) { a[0u32]; } // { dg-error ".E0277." }
fn assign() { 1 = 2; } // { dg-error ".E0070." }
fn compound() { 1 += 2; } // { dg-error ".E0067." }
fn raw() { &raw const 1; } // { dg-error ".E0745." }
