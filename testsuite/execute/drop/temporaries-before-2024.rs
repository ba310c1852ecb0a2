// { dg-options "--edition 2021" }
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
    expect("lt");
    if let None = D("s").get() {
    } else {
        note("e");
    };
    expect("es");
    if let Some(_) = D("s").get() {
        note("-");
    };
    expect("-s");
    if D("a").is(true) && !(D("b").is(false) || D("c").is(false)) {
        note("-");
    }
    expect("abc-");
    match D("s").get() {
        Some(_) if D("g").is(false) => {}
        _ => note("-"),
    };
    expect("g-s");
    {
        let _kept = (&D("a"), D("b").is(true), &D("c").0);
        let ref _also = D("d");
        let _chosen = if tail() { &D("e") } else { &D("f") };
        note("-");
    }
    expect("blt-edca");
    'block: {
        let None = D("t").get() else {
            note("e");
            break 'block;
        };
    }
    expect("te");
    let mut rounds = 0;
    while let Some(_) = D("w").get().filter(|_| rounds < 2) {
        rounds += 1;
        note("-");
    }
    expect("-w-ww");
}
