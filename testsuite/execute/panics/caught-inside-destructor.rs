// { dg-options "--edition 2021" }
use std::panic::catch_unwind;

struct Careful;

impl Drop for Careful {
    fn drop(&mut self) {
        assert_eq!(catch_unwind(|| panic!("inner")).unwrap_err().downcast_ref(), Some(&"inner"));
    }
}

fn main() {
    let outcome = catch_unwind(|| {
        let _careful = Careful;
        panic!("outer");
    });
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"outer"));
}
