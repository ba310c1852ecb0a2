// { dg-options "--edition 2021" }
use std::panic::{catch_unwind, resume_unwind};

struct Catcher;

impl Drop for Catcher {
    fn drop(&mut self) {
        let inner = catch_unwind(|| resume_unwind(Box::new(2))).unwrap_err();
        assert_eq!(inner.downcast_ref(), Some(&2));
    }
}

fn main() {
    let outer = catch_unwind(|| {
        let _pair = (Catcher, Catcher);
        resume_unwind(Box::new(1))
    });
    assert_eq!(outer.unwrap_err().downcast_ref(), Some(&1));
}
