// { dg-options "--edition 2021" }
use std::num::IntErrorKind;

fn main() {
    assert_eq!("-128".parse::<i8>(), Ok(-128));
    assert_eq!("128".parse::<i8>().unwrap_err().kind(), &IntErrorKind::PosOverflow);
    assert_eq!(u128::from_str_radix(&"f".repeat(32), 16), Ok(u128::MAX));
    assert_eq!("6.02214076e23".parse::<f64>(), Ok(6.02214076e23));
    assert_eq!("4.9406564584124654e-324".parse::<f64>().map(f64::to_bits), Ok(1));
    assert!("NaN".parse::<f32>().unwrap().is_nan());
    assert_eq!("x".parse::<u32>().unwrap_err().to_string(), "invalid digit found in string");
    assert_eq!(('7'.to_digit(10), char::from_digit(11, 16), "true".parse()), (Some(7), Some('b'), Ok(true)));
}
