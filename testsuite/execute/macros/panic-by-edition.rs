// { dg-options "--edition 2018" }
use std::panic;

fn message(action: fn()) -> String {
    let payload = panic::catch_unwind(action).unwrap_err();
    match payload.downcast::<&str>() {
        Ok(text) => text.to_string(),
        Err(other) => other.downcast::<String>().map_or("other".to_string(), |text| *text),
    }
}

macro_rules! check { ($e:expr) => { assert!($e*2==0x10) } }

#[allow(non_fmt_panics)]
fn main() {
    panic::set_hook(Box::new(|_| {}));
    assert_eq!(message(|| panic!("{}")), "{}");
    assert_eq!(message(|| panic!(1)), "other");
    assert_eq!(message(|| assert!(false, "{}")), "{}");
    assert_eq!(message(|| unreachable!("{}", 1)), "internal error: entered unreachable code: 1");
    assert_eq!(message(|| check!(1+1)), "assertion failed: (1 + 1) * 2 == 0x10");
    if cfg!(debug_assertions) {
        assert_eq!(message(|| debug_assert!(false, "{}")), "{}");
    }
}
