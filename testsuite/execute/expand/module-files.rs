// { dg-options "--edition 2021" }
mod auxiliary {
    #[macro_use]
    pub mod outer;
    pub mod folder;
    #[path = "elsewhere/renamed.rs"]
    pub mod moved;

    pub const FROM_MACRO: u8 = from_outer!();
}

fn main() {
    use auxiliary::*;
    assert_eq!([outer::inner::VALUE, folder::VALUE, moved::sibling::VALUE, FROM_MACRO], [1, 2, 3, 4]);
    assert_eq!(outer::inner::PATH, "module_files::auxiliary::outer::inner");
}
