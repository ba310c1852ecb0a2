// { dg-require-effective-target gccjit }
// { dg-options "--crate-type=lib --backend=gccjit" }
#![feature(no_core, lang_items)]
#![no_core]
#[lang = "sized"]
trait Sized {}

#[link_section = ".text.rare"] pub fn rare() {} // { dg-error "libgccjit cannot express .*link_section" }
