// { dg-options "--edition 2021" }
#![feature(try_blocks)]

#[derive(Debug, PartialEq)]
struct Wrapped(u8);

impl From<u8> for Wrapped {
    fn from(code: u8) -> Self { Wrapped(code) }
}

fn convert(input: Result<i32, u8>) -> Result<i32, Wrapped> { Ok(input? + 1) }

fn in_block(first: Option<i32>, second: Option<i32>) -> Option<i32> {
    let inner: Option<i32> = try {
        let through_closure = (|| Some(second? * 2))();
        first? + through_closure.unwrap_or(100)
    };
    Some(inner.unwrap_or(-1))
}

fn main() {
    assert_eq!(convert(Ok(1)), Ok(2));
    assert_eq!(convert(Err(7)), Err(Wrapped(7)));
    assert_eq!(in_block(Some(1), Some(2)), Some(5));
    assert_eq!(in_block(Some(1), None), Some(101));
    assert_eq!(in_block(None, Some(2)), Some(-1));
}
