// { dg-options "--edition 2021" }
#![feature(inline_const_pat)]

fn size(n: u8) -> &'static str {
    match n {
        const { 1 - 1 } => "none",
        1..=127 => "small",
        _ => "large",
    }
}

fn main() {
    assert_eq!([size(0), size(127), size(128)], ["none", "small", "large"]);
}
