// { dg-options "--edition 2021 -C overflow-checks=on" }
#![allow(warnings)]

use std::hint::black_box as hide;

fn message<T>(work: fn() -> T) -> String {
    let payload = std::panic::catch_unwind(work).err().unwrap();
    payload.downcast_ref::<&str>().map_or_else(|| payload.downcast_ref::<String>().unwrap().clone(), |text| text.to_string())
}

fn before<const N: usize>() -> &'static usize {
    &(N - 1)
}

fn main() {
    std::panic::set_hook(Box::new(|_| {}));
    assert_eq!(message(|| hide(255u8) + 1), "attempt to add with overflow");
    assert_eq!(message(|| hide(&255u8) + 1), "attempt to add with overflow");
    assert_eq!(message(|| hide(0usize) - 1), "attempt to subtract with overflow");
    assert_eq!(message(before::<0>), "attempt to subtract with overflow");
    assert_eq!(message(|| hide(i128::MAX) * 2), "attempt to multiply with overflow");
    assert_eq!(message(|| -hide(i32::MIN)), "attempt to negate with overflow");
    assert_eq!(message(|| 1u8 << hide(8u64)), "attempt to shift left with overflow");
    assert_eq!(message(|| 1u128 >> hide(-1i8)), "attempt to shift right with overflow");
    assert_eq!(message(|| 1 / hide(0)), "attempt to divide by zero");
    assert_eq!(message(|| hide(i8::MIN) % hide(-1)), "attempt to calculate the remainder with overflow");
    assert_eq!(message(|| [1, 2][hide(2)]), "index out of bounds: the len is 2 but the index is 2");
}
