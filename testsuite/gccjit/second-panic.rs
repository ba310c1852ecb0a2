// { dg-do run }
// { dg-require-effective-target gccjit }
// { dg-options "--edition 2021 --backend=gccjit" }
// { dg-shouldfail "a panic leaves a destructor during cleanup" }
// { dg-output "first.*second.*dropped inner\n.*during cleanup.*aborting.\n$" }
struct Say(&'static str);
impl Drop for Say {
    fn drop(&mut self) { eprintln!("dropped {}", self.0) }
}

struct Bomb;
impl Drop for Bomb {
    fn drop(&mut self) {
        let _inner = Say("inner");
        panic!("second");
    }
}

fn main() {
    let _outer = Say("outer");
    let _bomb = Bomb;
    panic!("first");
}
