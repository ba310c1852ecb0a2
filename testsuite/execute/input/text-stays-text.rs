// Nothing that a user writes is read as C or as assembly.
// { dg-skip-if "its assembler takes no name in quotes" { alpha-*-* } }
// { dg-options "-g" }
#![allow(non_upper_case_globals)]

const HOSTILE: &str = "\"; int main; /* */ ??/\n#error \\\0 %s $(true) `true`";

// Keywords, macros and built-in functions of C.
fn int(register: u8, __attribute__: u8) -> u8 {
    let linux = register + __attribute__;
    linux
}
static unix: u8 = 2;
fn __builtin_trap() -> u8 {
    3
}

#[export_name = "a b; .error # (,) %rip"]
pub extern "C" fn spaced() -> u8 {
    4
}

#[export_name = "*/ int"]
pub static COMMENTED: u8 = 5;

extern "C" {
    #[link_name = "a b; .error # (,) %rip"]
    fn same_as_spaced() -> u8;
}

fn main() {
    assert_eq!((HOSTILE.len(), HOSTILE.as_bytes()[30]), (50, b'\\'));
    assert_eq!(int(1, unix) + __builtin_trap(), 6);
    assert_eq!(unsafe { same_as_spaced() } + std::hint::black_box(&COMMENTED), 9);
}
