#[export_name = "f\"\n.error"]
pub fn exported() {} // { dg-error "cannot be the name of a symbol" }

fn main() {
    exported();
}
