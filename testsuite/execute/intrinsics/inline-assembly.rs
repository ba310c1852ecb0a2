// { dg-do run { target x86_64-*-* } }
// { dg-options "--edition 2021" }
use std::arch::asm;

extern "C" fn double(number: u64) -> u64 { number * 2 }

fn main() {
    let doubled: u64;
    let mut sum = 40u64;
    let (low, high): (u64, u64);
    let narrow: u32;
    unsafe {
        asm!("add {0}, {1}", "add {0}, {2}", inout(reg) sum, in(reg) 1u64, const 1);
        asm!("mul {}", in(reg) 1u64 << 63, inlateout("rax") 6u64 => low, lateout("rdx") high);
        asm!("movl $7, {0:e}", out(reg) narrow, out("r10") _, options(att_syntax));
        asm!("call {}", sym double, in("rdi") 21u64, lateout("rax") doubled, clobber_abi("C"));
    }
    assert_eq!(doubled, 42);
    assert_eq!((sum, low, high, narrow), (42, 0, 3, 7));
}
