// { dg-options "--edition 2021" }
// { dg-shouldfail "the function cannot unwind" }
// { dg-output "caught.*panic in a function that cannot unwind" }
extern "C-unwind" fn open() { panic!() }
extern "C" fn closed() { panic!() }

fn main() {
    if std::panic::catch_unwind(|| open()).is_err() { eprintln!("caught") }
    let _ = std::panic::catch_unwind(|| closed());
}
