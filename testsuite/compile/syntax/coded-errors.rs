// { dg-options "--edition 2021 -w" }
fn sum(shape: &dyn Send + Sync) {} // { dg-error "E0178" }
fn no_trait() { let _: Box<dyn>; } // { dg-error "E0224" }
fn reserved() { let copy: typeof(1) = 1; } // { dg-error "E0516" }
fn open_range() { let _ = 1..=; } // { dg-error "E0586" }
fn pinned() { let _ = static || 1; } // { dg-error "E0697" }
fn dots() { let _: Vec<...>; } // { dg-error "E0743" }
fn no_digits() { let _ = 0x; } // { dg-error "E0768" }
fn old_range(n: u8) { if let 0...9 = n {} } // { dg-error "E0783" }
fn inferred() { let _: [u8; _] = [1, 2]; } // { dg-error "E0658" }

fn dangling() {
    // { dg-error "E0585" "" { target *-*-* } .+1 }
    /// Documents nothing.
}

struct Late;
// { dg-error "E0753" "" { target *-*-* } .+1 }
//! Comes too late for the crate.
#[derive("Clone")] // { dg-error "E0777" }
struct Quoted;

fn main() {}
