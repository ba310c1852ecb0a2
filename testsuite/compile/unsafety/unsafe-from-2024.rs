// { dg-options "--edition 2024" }
fn main() {
    std::env::remove_var("NAME"); // { dg-error ".E0133." }
}
