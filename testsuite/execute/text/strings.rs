// { dg-options "--edition 2021" }
use std::borrow::Cow;
use std::ffi::{CStr, CString};

fn main() {
    let mut text = String::from("Grüße, ");
    text.push_str("世界");
    text.push('🦀');
    assert_eq!((text.len(), text.chars().count()), (19, 10));
    assert_eq!(text.to_uppercase(), "GRÜSSE, 世界🦀");
    assert_eq!((text.find('世'), text.get(0..3), text.is_char_boundary(4)), (Some(9), None, true));
    assert!(text.contains("ße,") && !"a rather long haystack without the thing".contains("needle"));
    assert_eq!("  a,b,,c \n".trim().split(',').collect::<Vec<_>>(), ["a", "b", "", "c"]);
    assert_eq!("one\r\ntwo\n".lines().rev().collect::<Vec<_>>(), ["two", "one"]);
    assert_eq!("banana".replace("an", "o") + &"!".repeat(2), "booa!!");
    assert_eq!("key=value".split_once('='), Some(("key", "value")));
    assert_eq!(String::from_utf8_lossy(b"a\xffb"), Cow::<str>::Owned("a\u{fffd}b".into()));
    assert_eq!("é🦀".encode_utf16().collect::<Vec<_>>(), [0xe9, 0xd83e, 0xdd80]);
    let c_text: &CStr = c"abc";
    assert_eq!(CString::new("abc").unwrap().as_c_str(), c_text);
}
