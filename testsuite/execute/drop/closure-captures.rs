// { dg-options "--edition 2021" }
#![allow(warnings)]

#[path = "auxiliary/log.rs"]
mod log;
use log::*;

fn main() {
    {
        let pair = (D("a"), D("b"));
        let first = || drop(pair.0);
        note("-");
        drop(first);
        note("-");
    }
    expect("-a-b");
    {
        let (a, b) = (D("a"), D("b"));
        let once = move |keep: bool, _: D| {
            let _ = &a;
            if !keep {
                drop(b);
            }
            note("-");
        };
        once(false, D("p"));
    }
    expect("b-pa");
    {
        let pair = (D("a"), D("b"));
        let nested = || {
            let (_, b) = pair;
            move || drop(b)
        };
        let inner = nested();
        note("-");
        inner();
    }
    expect("-ba");
    let owned = D("o");
    let boxed: Box<dyn FnOnce()> = Box::new(move || note(owned.0));
    boxed();
    expect("o");
}
