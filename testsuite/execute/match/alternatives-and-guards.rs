// { dg-options "--edition 2021" }
#![allow(warnings)]

fn pick(pair: (Result<i32, i32>, Option<i32>)) -> i32 {
    match pair {
        (Ok(x) | Err(x), Some(y @ (1 | 2))) if x > y => x * y,
        (Ok(0), _) | (_, Some(0)) => 0,
        (Err(x), None) | (_, Some(x)) => -x,
        (Ok(_), None) => 99,
    }
}

fn many(values: [u8; 24]) -> bool {
    macro_rules! each { ($($_:tt)*) => { [$(1 | 2 | $_),*] } }
    matches!(values, each!(3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 3 4))
}

fn main() {
    assert_eq!(pick((Err(5), Some(2))), 10);
    assert_eq!(pick((Ok(0), Some(2))), 0);
    assert_eq!(pick((Ok(1), Some(2))), -2);
    assert_eq!(pick((Err(7), None)), -7);
    assert_eq!(pick((Ok(7), None)), 99);
    assert!(many([2; 24]) && !many([3; 24]));

    let mut tried = Vec::new();
    match (1, 2) {
        (x, _) | (_, x) if { tried.push(x); false } => unreachable!(),
        _ => assert_eq!(tried, [1, 2]),
    }

    match Some(String::from("kept")) {
        Some(text) if text.is_empty() => unreachable!(),
        Some(text) if (|| text.len() == 4)() => assert_eq!(text, "kept"),
        _ => unreachable!(),
    }

    let whole @ (_, number) = (String::from("a"), 3);
    assert_eq!((whole.0.as_str(), number), ("a", 3));
}
