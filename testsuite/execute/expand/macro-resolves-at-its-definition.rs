// { dg-options "--edition 2021" }
#![feature(decl_macro)]
mod library {
    const SECRET: u8 = 1;
    pub macro reveal() { SECRET }
    pub macro define($name:ident) {
        fn helper() -> u8 { 3 }
        fn $name() -> u8 { helper() }
    }
}

const SECRET: u8 = 2;
fn helper() -> u8 { 4 }
library::define!(first);
library::define!(second);

fn main() {
    assert_eq!([library::reveal!(), SECRET, first(), second(), helper()], [1, 2, 3, 3, 4]);
}
