// { dg-options "--edition 2021" }
#![allow(warnings)]

#[path = "auxiliary/log.rs"]
mod log;
use log::*;

fn parameters(_: D, (a, _): (D, D), _b: D) {
    let _local = D("l");
}

fn early(leave: bool) -> D {
    let _a = D("a");
    {
        let _b = D("b");
        if leave {
            return D("r");
        }
    }
    let _c = D("c");
    D("s")
}

fn main() {
    parameters(D("1"), (D("2"), D("3")), D("4"));
    expect("l4231");
    early(true);
    expect("bar");
    early(false);
    expect("bcas");
    'outer: for round in 0..3 {
        let _a = D("a");
        loop {
            let _b = D("b");
            match round {
                0 => continue 'outer,
                1 => break,
                _ => break 'outer,
            }
        }
        note("-");
    }
    expect("bab-aba");
    let value = 'block: {
        let _a = D("a");
        (D("b"), break 'block D("v"), D("c"));
    };
    expect("ba");
    {
        let (a, b);
        b = D("b");
        a = D("a");
        let _ = D("_");
        let _ = a;
        note("-");
    }
    expect("_-ba");
    let _: [D; 0] = [D("z"); 0];
    expect("z");
}
