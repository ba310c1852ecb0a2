// { dg-options "--edition 2021 --crate-type=lib -w" }
fn initializer() { let _: u8 = "text"; } // { dg-error ".E0308." }
fn result() -> u8 { true } // { dg-error ".E0308." }
fn argument() { char::from_u32(1.5); } // { dg-error ".E0308." }
fn branches(c: bool) { let _ = if c { 1u8 } else { "two" }; } // { dg-error ".E0308." }
fn arms(c: bool) { let _ = match c { true => 'a', false => 0u8 }; } // { dg-error ".E0308." }
fn condition() { if 1 {} } // { dg-error ".E0308." }
fn mutability(shared: &u8) -> &mut u8 { shared } // { dg-error ".E0308." }
fn missing_else(c: bool) -> u8 { if c { return 1; } } // { dg-error ".E0317." }
fn bare_return() -> u8 { return; } // { dg-error ".E0069." }
const EARLY: u8 = return 1; // { dg-error ".E0572." }
fn too_few() { u8::max(1); } // { dg-error ".E0061." }
fn not_callable() { 5u8(); } // { dg-error ".E0618." }
fn unknown() { let _ = Vec::new(); } // { dg-error ".E0282." }
async fn fine() {}
fn not_async() { fine().await; } // { dg-error ".E0728." }
