// { dg-options "--edition 2021" }
// { dg-shouldfail "a second panic" }
// { dg-output "inner dropped.*panic in a destructor during cleanup" }
struct Loud;
struct Bomb;

impl Drop for Loud {
    fn drop(&mut self) { eprintln!("inner dropped") }
}

impl Drop for Bomb {
    // The abort comes at the frame that is being cleaned up, so this needs a frame of its own.
    #[inline(never)]
    fn drop(&mut self) {
        let _inner = Loud;
        panic!("second");
    }
}

fn main() {
    let _ = std::panic::catch_unwind(|| {
        let _bomb = Bomb;
        panic!("first");
    });
}
