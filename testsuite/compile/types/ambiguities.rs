// { dg-options "--edition 2021 --crate-type=lib -w" }
fn collection() { let _ = "ab".chars().collect(); } // { dg-error ".E0283." }
fn operand(n: u64) { let _: u64 = n + 1u32.into(); } // { dg-error ".E0284." }
fn no_self() { let _ = Default::default(); } // { dg-error ".E0790." }
fn pointee() { let _ = 0 as *const _; } // { dg-error ".E0641." }
