// { dg-options "--edition 2021" }
use std::fmt::{self, Write};

struct Celsius(f64);

impl fmt::Display for Celsius {
    fn fmt(&self, output: &mut fmt::Formatter) -> fmt::Result {
        output.pad(&format!("{:.1}°C", self.0))
    }
}

fn main() {
    let (name, width) = ("ab", 6);
    assert_eq!(format!("[{name:>width$}|{name:*<4}|{:^5}]", 'c'), "[    ab|ab**|  c  ]");
    assert_eq!(format!("{0:#x} {0:#010b} {0:o} {1:+} {1:05}", 42, 7), "0x2a 0b00101010 52 +7 00007");
    assert_eq!(format!("{} {}", i64::MIN, u128::MAX), "-9223372036854775808 340282366920938463463374607431768211455");
    assert_eq!(format!("{} {:?} {:.*} {:e}", 0.1 + 0.2, 1f32, 3, 2.0005, 1234.5), "0.30000000000000004 1.0 2.001 1.2345e3");
    assert_eq!(format!("{:?} {:?} {{}}", "a\"\n\u{7f}", '\''), r#""a\"\n\u{7f}" '\'' {}"#);
    assert_eq!(format!("{:?}", (Some(1), [Ok::<_, ()>(2.5)], (), 1..=2)), "(Some(1), [Ok(2.5)], (), 1..=2)");
    let mut text = String::new();
    writeln!(text, "{:>8}", Celsius(21.46)).unwrap();
    assert_eq!(text, "  21.5°C\n");
}
