// { dg-require-effective-target gccjit }
// { dg-options "--crate-type=lib --backend=gccjit" }
#![feature(no_core, lang_items, f128)]
#![no_core]
#[lang = "sized"]
trait Sized {}

pub fn identity(x: f128) -> f128 { x } // { dg-error "libgccjit cannot express the type `f128`" }
