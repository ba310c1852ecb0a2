// { dg-options "--edition 2021" }
const fn checked(value: u8) -> u8 {
    if value == 0 { panic!("zero") }
    value
}

fn main() {
    let (name, width) = ("pi", 7);
    assert_eq!(format!("{name}={:>width$.*}|{0}", 2, 3.14159), "pi=   3.14|2");
    assert_eq!(format!("{0:#x} {0:#010b} {0:+} {0:o} {0:e} {0:é^6}", 10), "0xa 0b00001010 +10 12 1e1 éé10éé");
    assert_eq!(format!("{:02x?} {:X?} {{}}", [1, 171], [171]), "[01, ab] [AB] {}");

    let mut calls = 0;
    let mut next = || { calls += 1; calls };
    assert_eq!(format!("{1} {0} {1}", next(), next()), "2 1 2");
    assert_eq!(format!("{} {} {}", next(), format_args!("{1}{0}", next(), next()), next()), "3 54 6");

    assert_eq!(format_args!("").as_str(), Some(""));
    assert_eq!(format_args!("{} {}{}", "line", 7, format_args!(":{}", 8u8)).as_str(), Some("line 7:8"));
    assert_eq!(format_args!("{name}").as_str(), None);
    assert_eq!(format!("{:3}|{:?}", 1, "a"), "  1|\"a\"");
    const THREE: u8 = checked(3);
    assert_eq!(THREE, 3);
}
