// { dg-options "--edition 2021" }
// { dg-shouldfail "aborts" }
// { dg-output "panic in a function that cannot unwind" }
extern "C" fn callback() {
    panic!("from C");
}

fn main() {
    let _ = std::panic::catch_unwind(|| callback());
}
