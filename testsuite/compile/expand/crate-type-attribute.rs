// A library needs no `main`.
#![crate_type = "lib"]
#![crate_name = "renamed"]

#[no_mangle]
pub fn place() -> &'static str {
    module_path!()
}

// { dg-final { scan-assembler "renamed" } }
