// { dg-options "-fdiagnostics-show-caret" }
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
pub trait Sized {}

fn main() -> i32 {
    missing // { dg-error "5:.E0425." }
}

/* { dg-begin-multiline-output "" }
    9 |     missing
      |     ^~~~~~~
{ dg-end-multiline-output "" } */
// { dg-final { output-exists-not } }
