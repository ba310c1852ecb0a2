// { dg-options "--edition 2021" }
// { dg-shouldfail "panics" }
// { dg-output "thread 'main' panicked at .*uncaught-in-main.rs:14:5:\nstop at 3\n.*dropped" }
struct Noisy;

impl Drop for Noisy {
    fn drop(&mut self) {
        eprintln!("dropped");
    }
}

fn main() {
    let _noisy = Noisy;
    panic!("stop at {}", 3);
}
