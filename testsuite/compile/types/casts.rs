// { dg-options "--edition 2021 --crate-type=lib -w" }
fn aggregate() { (1, 2) as u8; } // { dg-error ".E0605." }
fn boolean() { 1 as bool; } // { dg-error ".E0054." }
fn character() { 65u32 as char; } // { dg-error ".E0604." }
fn reference() { &1u8 as u32; } // { dg-error ".E0606." }
fn float(p: *const u8) { p as f32; } // { dg-error ".E0606." }
fn widen(p: *const u8) { p as *const [u8]; } // { dg-error ".E0607." }
fn address(p: *const [u8]) { p as usize; } // { dg-error ".E0606." }
