// { dg-options "--edition 2021" }
#![allow(warnings)]

#[path = "auxiliary/log.rs"]
mod log;
use log::*;

fn take(_: D, _: D) {}

fn main() {
    panics(|| {
        let _a = D("a");
        let b = D("b");
        take(b, fail());
    });
    expect("ba");
    panics(|| drop((D("1"), D("t").is(true), D("2"), fail::<D>())));
    expect("21t");
    panics(|| {
        let mut slot = D("!");
        slot = D("n");
    });
    expect("!n");
    panics(|| {
        let _last = D("z");
        let parts = (D("a"), D("!"), D("c"), D("d"));
        drop(parts.2);
    });
    expect("ca!dz");
    for moves in [true, false] {
        panics(|| {
            let a = D("a");
            if moves {
                drop(a);
                note("-");
            }
            let _ = [1, 2][std::hint::black_box(1)];
            fail()
        });
    }
    expect("a-a");
}
