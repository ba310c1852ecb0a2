// { dg-options "--edition 2021" }
#![allow(non_snake_case, uncommon_codepoints)]

fn int(r#typedef: u8, goto: u8, größe: u8) -> u8 { r#typedef + goto + größe }
fn __builtin_trap() -> &'static str { "\"); ??/ */ \\ \0\x071" }

fn main() {
    let (pad, result, cleanup, L1) = std::hint::black_box((1, 2, 3, String::new()));
    assert_eq!(int(pad, result, cleanup) as usize + L1.len(), 6);
    assert_eq!(__builtin_trap().as_bytes(), [34, 41, 59, 32, 63, 63, 47, 32, 42, 47, 32, 92, 32, 0, 7, 49]);
}
