// { dg-do run { target x86_64-*-* } }
// { dg-options "--edition 2021" }
#[no_mangle]
extern "C" fn twice(x: u32) -> u32 { x * 2 }

std::arch::global_asm!(
    ".globl add_then_double",
    concat!("add_then_double", ":"),
    "add edi, {amount}",
    "jmp twice",
    amount = const 1 + 2,
);
std::arch::global_asm!(".section .rodata", ".globl SEVEN", "SEVEN: .byte 7", options(att_syntax));

extern "C" {
    fn add_then_double(x: u32) -> u32;
    static SEVEN: u8;
}

fn main() {
    assert_eq!(unsafe { (add_then_double(4), SEVEN) }, (14, 7));
}
