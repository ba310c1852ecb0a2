// { dg-options "--crate-type=lib -fdump-tree-gimple" }
#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
pub trait Sized {}

#[no_mangle]
pub extern "C" fn exported_answer() -> i32 {
    if is_known() { 424242 } else { 0 }
}

fn is_known() -> bool { true }

#[cfg(any())]
#[no_mangle]
pub extern "C" fn configured_out() {}

// { dg-final { scan-assembler "exported_answer:" } }
// { dg-final { scan-assembler-not "configured_out" } }
// { dg-final { scan-tree-dump-times "424242" 1 gimple } }
// { dg-final { scan-tree-dump "fn exported_answer" parse } }
// { dg-final { output-exists } }
