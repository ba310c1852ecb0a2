#![allow(unused, ambiguous_glob_imports, self_constructor_from_outer_item)]
mod one {
    pub fn pick() -> u8 { 1 }
}
mod two {
    pub fn pick() -> u8 { 2 }
}
mod both {
    pub use one::*;
    pub use two::*;
}
use both::*;

struct Wrapper(u8);

impl Wrapper {
    fn new() -> Self {
        fn inner() -> Wrapper { Self(7) }
        inner()
    }
}

fn main() {
    assert_eq!((pick(), Wrapper::new().0), (1, 7));
}
