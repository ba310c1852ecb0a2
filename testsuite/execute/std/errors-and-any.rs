// { dg-options "--edition 2021" }
use std::any::{type_name, Any, TypeId};
use std::error::Error;
use std::fmt;
use std::num::ParseIntError;

#[derive(Debug)]
struct BadField(ParseIntError);

impl fmt::Display for BadField {
    fn fmt(&self, output: &mut fmt::Formatter<'_>) -> fmt::Result {
        output.write_str("bad field")
    }
}

impl Error for BadField {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.0)
    }
}

fn ratio(text: &str) -> Result<i32, Box<dyn Error>> {
    let (top, bottom) = text.split_once('/').ok_or("no slash")?;
    Ok(top.parse::<i32>().map_err(BadField)? / bottom.parse::<i32>()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    assert_eq!(ratio("9/2")?, 4);
    assert_eq!(ratio("9").unwrap_err().to_string(), "no slash");
    let error = ratio("x/2").unwrap_err();
    assert!(error.is::<BadField>() && error.source().unwrap().is::<ParseIntError>());

    let things: Vec<Box<dyn Any>> = vec![Box::new(1u8), Box::new("two"), Box::new(3u8)];
    assert_eq!(things.iter().filter_map(|thing| thing.downcast_ref::<u8>()).sum::<u8>(), 4);
    assert_ne!(TypeId::of::<Vec<u8>>(), TypeId::of::<Vec<i8>>());
    assert_eq!(type_name::<Option<&[String]>>(), "core::option::Option<&[alloc::string::String]>");
    Ok(())
}
