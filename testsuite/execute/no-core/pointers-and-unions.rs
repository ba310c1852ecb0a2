#![feature(no_core, lang_items)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[repr(C)]
union Bits { float: f32, integer: u32 }

fn main() -> i32 {
    let mut value = 5i32;
    let pointer = &mut value as *mut i32;
    unsafe { *pointer += 2; }
    if value != 7 { return 1; }
    let pair = [10u16, 20];
    let second = (&pair as *const [u16; 2] as usize + 2) as *const u16;
    if unsafe { *second } != 20 { return 2; }
    let bits = Bits { float: 1.0 };
    if unsafe { bits.integer } != 0x3f80_0000 { return 3; }
    0
}
