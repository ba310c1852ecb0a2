// { dg-options "--edition 2021 --crate-type=lib -w" }
fn vague(byte: &u8) -> bool {
    (byte as *const _).is_null() // { dg-error ".E0282." }
}
fn plain(byte: &u8) -> bool {
    (byte as *const u8).is_null()
}
