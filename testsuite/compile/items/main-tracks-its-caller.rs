#[track_caller] // { dg-error "track_caller" }
fn main() {}
