// { dg-options "--edition 2021" }
#![allow(warnings)]

#[path = "auxiliary/log.rs"]
mod log;
use log::*;

struct Three(D, D, D);
enum Either {
    Left(D, D),
    Right(D),
}

fn main() {
    for (moves, wanted) in [(true, "a-"), (false, "-a")] {
        {
            let a = D("a");
            if moves {
                drop(a);
            }
            note("-");
        }
        expect(wanted);
    }
    for round in 0..3 {
        let late;
        if round == 1 {
            late = D("l");
        }
        note("-");
    }
    expect("--l-");
    for way in 0..3 {
        let three = Three(D("a"), D("b"), D("c"));
        match way {
            0 => drop(three.1),
            1 => drop(three),
            _ => {}
        }
        note("-");
    }
    expect("b-acabc--abc");
    for either in [Either::Left(D("a"), D("b")), Either::Right(D("r"))] {
        if let Either::Left(_, b) = either {
            drop(b);
        }
        note("-");
    }
    expect("b-a-r");
    for mut slot in [None, Some(D("s"))] {
        match slot {
            None => drop(slot.insert(D("n"))),
            Some(inner) => drop(inner),
        }
        note("-");
    }
    expect("-ns-");
    {
        let array = [D("0"), D("1"), D("2"), D("3"), D("4")];
        let [_, one, ..] = array;
        let [_, _, _, rest @ ..] = array;
    }
    expect("34120");
    {
        let mut boxed = Box::new((D("a"), D("b")));
        drop(boxed.0);
        boxed.0 = D("c");
        drop(boxed.1);
        note("-");
    }
    expect("ab-c");
    {
        let mut a = D("a");
        a = D("b");
        drop(a);
        a = D("c");
        let base = Three(D("1"), D("2"), D("3"));
        let _new = Three { 1: D("n"), ..base };
    }
    expect("ab1n32c");
}
