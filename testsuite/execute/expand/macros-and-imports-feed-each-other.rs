// { dg-options "--edition 2021" }
use generated::answer;
const BEFORE: u8 = answer!();

macro_rules! generate {
    () => {
        mod generated {
            macro_rules! forty_two { () => { 42 } }
            pub(crate) use forty_two as answer;
        }
    };
}
generate!();

#[macro_use]
mod textual { macro_rules! version { () => { 1 } } }
const FIRST: u8 = version!();
macro_rules! version { () => { 2 } }

mod deep { #[macro_export] macro_rules! exported { () => { $crate::FIRST } } }

fn main() {
    assert_eq!([BEFORE, FIRST, version!(), crate::exported!()], [42, 1, 2, 1]);
}
