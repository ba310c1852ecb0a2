// { dg-do link }
// { dg-options "--edition 2021 -g" }
#![allow(unused)]

struct Counter { total: i64 }

impl Counter {
    fn add(&mut self, amounts: [i64; 5], label: String) -> i64 {
        self.total += amounts[4];
        self.total
    }
}

fn double<T: Copy + std::ops::Add<Output = T>>(n: T) -> T { n + n }

fn main() {
    let x = 5;
    {
        let x = "inner";
        println!("{x}"); // { dg-gdb-stop }
        // { dg-gdb "print x" {= "inner"$} }
        // { dg-gdb "print later" "No symbol" }
    }
    let later = double(x); // { dg-gdb-stop }
    // { dg-gdb "print x" "= 5$" }
    // { dg-gdb "step" {^stepping::double \(n=5\) at .*stepping.rs:14\n} }
    // { dg-gdb "finish" {Value returned is \$\d+ = 10$} }
    // { dg-gdb "next" {^29\s} }
    let mut counter = Counter { total: 1 };
    // { dg-gdb "break stepping::Counter::add" "line 9" }
    // { dg-gdb "continue" {label=.*\) at .*stepping.rs:9\n} }
    // { dg-gdb "backtrace 2" {^#0 +stepping::Counter::add .*\n#1 .* in stepping::main \(\) at .*stepping.rs:37\M} }
    // { dg-gdb "print amounts" {= \[2, 2, 2, 2, 2\]$} }
    // { dg-gdb "next" {^10\s} }
    // { dg-gdb "print self.total" "= 3$" }
    // { dg-gdb "next" {^11\s} }
    counter.add([2; 5], "first".to_string());
    match Some(counter.total) {
        Some(found) => counter.total = found * 2, // { dg-gdb-stop }
        // { dg-gdb "print found" "= 3$" }
        None => {}
    }
    let mut calls = 0;
    let mut count = |step: u8| {
        calls += step; // { dg-gdb-stop }
        // { dg-gdb "frame" {stepping::main::\{closure#0\} \(step=4\)} }
        // { dg-gdb "next" {^49\s} }
        // { dg-gdb "print calls" "= 4$" }
        x
    };
    count(4);
}
