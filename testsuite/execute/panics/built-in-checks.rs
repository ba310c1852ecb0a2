// { dg-options "--edition 2021" }
// { dg-additional-options "-C overflow-checks=yes" }
use std::hint::black_box;
use std::panic::{self, catch_unwind};
use std::sync::Mutex;

static LAST: Mutex<(u32, String)> = Mutex::new((0, String::new()));

/// The panic must be on the caller's line.
#[track_caller]
fn check<T>(action: fn() -> T, message: &str) {
    assert!(catch_unwind(action).is_err());
    let last = LAST.lock().unwrap().clone();
    assert_eq!(last, (panic::Location::caller().line(), message.to_string()));
}

fn main() {
    panic::set_hook(Box::new(|info| {
        let text = info.to_string();
        *LAST.lock().unwrap() = (info.location().unwrap().line(), text.split_once('\n').unwrap().1.to_string());
    }));
    check(|| black_box(255u8) + 1, "attempt to add with overflow");
    check(|| -black_box(i32::MIN), "attempt to negate with overflow");
    check(|| 1u32 << black_box(32), "attempt to shift left with overflow");
    check(|| 1 / black_box(0), "attempt to divide by zero");
    check(|| black_box(i8::MIN) % -1, "attempt to calculate the remainder with overflow");
    check(|| [1, 2][black_box(2usize)], "index out of bounds: the len is 2 but the index is 2");
    check(|| vec![1][1..3].len(), "range end index 3 out of range for slice of length 1");
    check(|| None::<u8>.unwrap(), "called `Option::unwrap()` on a `None` value");
    check(|| assert!(1 + 1 == 3), "assertion failed: 1 + 1 == 3");
    check(|| assert_eq!(1, 2, "of {}", "course"), "assertion `left == right` failed: of course\n  left: 1\n right: 2");
}
