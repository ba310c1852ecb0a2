// { dg-options {--check-cfg 'cfg(feature, values("fast", "small"))' --check-cfg 'cfg(loom)' --check-cfg 'cfg(level, values(any()))'} }
#[cfg(any(feature = "fast", loom, level = "9", windows))]
fn expected() {}

#[cfg(feature = "fsat")] // { dg-warning "fsat" }
fn misspelt_value() {}

#[cfg(loom = "yes")] // { dg-warning "loom" }
fn needless_value() {}

fn main() {
    let _ = cfg!(widnows); // { dg-warning "widnows" }
    #[allow(unexpected_cfgs)]
    let _ = cfg!(linux);
}
