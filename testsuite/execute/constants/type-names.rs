// { dg-options "--edition 2021" }
use std::any::{type_name, type_name_of_val, TypeId};

#[allow(dead_code)]
struct Flags<'a, T, const ON: bool, const MARK: char>(&'a T);

fn main() {
    let local = |name: &str| name.replace(module_path!(), "crate");
    assert_eq!(local(type_name::<Flags<u8, true, 'x'>>()), "crate::Flags<u8, true, 'x'>");
    assert_eq!(local(type_name_of_val(&local)), "crate::main::{{closure}}");
    assert_eq!(type_name::<Vec<Option<&str>>>(), "alloc::vec::Vec<core::option::Option<&str>>");
    assert_eq!(type_name::<(fn(&u8) -> u8, [u8; 2], (*mut [u8],))>(), "(fn(&u8) -> u8, [u8; 2], (*mut [u8],))");
    assert_eq!(type_name::<dyn Fn(u8) -> u8 + Send>(), "dyn core::ops::function::Fn(u8) -> u8 + core::marker::Send");
    assert_eq!(type_name::<dyn Iterator<Item = u8>>(), "dyn core::iter::traits::iterator::Iterator<Item = u8>");
    assert_eq!(type_name_of_val(&u8::pow), "core::num::<impl u8>::pow");
    assert_eq!(type_name_of_val(&Vec::<u8>::new), "alloc::vec::Vec<u8>::new");

    let first = { struct Same; TypeId::of::<Same>() };
    let second = { struct Same; TypeId::of::<Same>() };
    assert_ne!(first, second);
    assert_eq!(TypeId::of::<Vec<u8>>(), TypeId::of::<Vec<u8>>());
}
