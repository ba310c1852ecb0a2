// { dg-options "--edition 2024" }
#![allow(warnings)]

#[path = "auxiliary/log.rs"]
mod log;
use log::*;

fn tail() -> bool {
    let _local = D("l");
    D("t").is(true)
}

fn main() {
    tail();
    expect("tl");
    if let None = D("s").get() {
    } else {
        note("e");
    };
    expect("se");
    if let Some(_) = D("s").get() {
        note("-");
    };
    expect("-s");
}
