// { dg-options "--edition 2021 -C panic=abort" }
// { dg-shouldfail "panic=abort" }
// { dg-output "the end" }
struct Exit;

impl Drop for Exit {
    fn drop(&mut self) { std::process::exit(0) }
}

fn main() {
    let _ = std::panic::catch_unwind(|| {
        let _exit = Exit;
        panic!("the end");
    });
}
