// { dg-options "--edition 2021" }
// { dg-shouldfail "aborts" }
// { dg-output "first.*second.*panic in a destructor during cleanup" }
struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) {
        panic!("second");
    }
}

fn main() {
    let _ = std::panic::catch_unwind(|| {
        let _bomb = Bomb;
        panic!("first");
    });
}
