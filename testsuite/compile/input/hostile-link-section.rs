#[link_section = ".text\n.error"]
pub fn exported() {} // { dg-error "cannot be the name of a section" }

fn main() {
    exported();
}
