// { dg-do compile { target x86_64-*-* } }
// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::arch::asm;

unsafe fn agree(pointer: *const u8, signed: i32) {
    let (address, unsigned): (u64, u32);
    asm!("/* {} {:e} */", inout(reg) pointer => address, inout(reg) signed => unsigned);
}
unsafe fn differ(narrow: u32) {
    let wide: u64;
    asm!("/* {:e} */", inlateout(reg) narrow => wide); // { dg-error "one register" }
}
