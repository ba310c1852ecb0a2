// { dg-options "--edition 2021" }
// { dg-additional-options "-C panic=abort" }
// { dg-shouldfail "aborts" }
// { dg-output "no way back" }
struct Rescue;

impl Drop for Rescue {
    fn drop(&mut self) {
        std::process::exit(0);
    }
}

fn main() {
    let _ = std::panic::catch_unwind(|| {
        let _rescue = Rescue;
        panic!("no way back");
    });
}
