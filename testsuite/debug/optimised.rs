// { dg-do link }
// { dg-options "--edition 2021 -g -O -C symbol-mangling-version=v0" }

#[inline(never)] fn report(value: usize) {
    println!("{}", value); // { dg-gdb-stop }
    // { dg-gdb "backtrace 3" {^#0 +optimised::report .*\n#1 .*optimised::middle .*:10\n#2 .*optimised::main .*:15\M} }
}

fn middle(count: usize) {
    report(count + 1);
    println!("done");
}

fn main() {
    middle(std::env::args().count());
}
