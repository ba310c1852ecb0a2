// { dg-options "--edition 2021" }
const fn crc_table() -> [u32; 256] {
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut value, mut round) = (byte as u32, 0);
        while round < 8 {
            value = if value & 1 == 1 { 0xedb8_8320 ^ (value >> 1) } else { value >> 1 };
            round += 1;
        }
        table[byte] = value;
        byte += 1;
    }
    table
}

const fn sum(values: &[i64]) -> i64 {
    match values {
        [] => 0,
        [first, rest @ ..] => *first + sum(rest),
    }
}

const fn swapped(mut pair: (&'static str, &'static str)) -> (&'static str, &'static str) {
    std::mem::swap(&mut pair.0, &mut pair.1);
    pair
}

const TABLE: [u32; 256] = crc_table();
const TOTAL: i64 = sum(&[1, -20, 300]);
const PAIR: (&str, &str) = swapped(("left", "right"));
const PARSED: i32 = match i32::from_str_radix("-7f", 16) { Ok(value) => value, Err(_) => 0 };
const TEXT: &str = match std::str::from_utf8(b" caf\xc3\xa9 ".trim_ascii()) { Ok(text) => text, Err(_) => "" };
const C_LENGTH: usize = c"four".count_bytes();

fn main() {
    assert_eq!(TABLE, crc_table());
    assert_eq!((TABLE[255], TOTAL, PARSED, C_LENGTH), (0x2d02_ef8d, 281, -127, 4));
    assert_eq!((PAIR, TEXT), (("right", "left"), "café"));
    assert_eq!([0u8; sum(&[2, 3]) as usize].len(), 5);
}
