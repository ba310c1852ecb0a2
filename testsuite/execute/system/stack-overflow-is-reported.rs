// { dg-options "--edition 2021" }
// { dg-shouldfail "overflows" }
// { dg-output "thread 'main' has overflowed its stack" }
use std::hint::black_box;

fn descend(depth: u64) -> u64 {
    let frame = black_box([depth; 32]);
    if black_box(true) {
        descend(depth + 1);
    }
    black_box(&frame)[0]
}

fn main() {
    descend(0);
}
