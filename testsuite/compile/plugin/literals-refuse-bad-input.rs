// { dg-options "-fplugin=literals" }
#![feature(no_core)]
#![no_core]

fn main() {
    fourcc!("FOO"); // { dg-error "needs 4 characters, but this has 3" }
    fourcc!("FOO€"); // { dg-error "up to 255" }
    fourcc!("FOO ", middle); // { dg-error "byte order" }
    fourcc!(1); // { dg-error "expected a string literal" }
    hex!("0g"); // { dg-error "not a hexadecimal digit" }
    hex!("0 0"); // { dg-error "two digits" }
    utf16!(); // { dg-error "expected a literal" }
    utf16!("a", "b"); // { dg-error "too many arguments" }
}
