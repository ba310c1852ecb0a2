// { dg-do run { target x86_64-*-* } }
// { dg-options "--edition 2021" }
use std::arch::asm;

static TABLE: [u32; 2] = [5, 6];
const SECOND: usize = 4;

extern "C" fn double(number: u64) -> u64 { number * 2 }

fn main() {
    let (doubled, entry): (u64, u32);
    let mut sum = 40u64;
    let (low, high): (u64, u64);
    let narrow: u32;
    unsafe {
        asm!("add {0}, {1}", "add {0}, {2}", inout(reg) sum, in(reg) 1u64, const 1);
        asm!("mul {}", in(reg) 1u64 << 63, inlateout("rax") 6u64 => low, lateout("rdx") high);
        asm!("movl $7, {0:e}", out(reg) narrow, out("r10") _, options(att_syntax));
        asm!("call {}", sym double, in("rdi") 21u64, lateout("rax") doubled, clobber_abi("C"));
        asm!("mov {:e}, [rip + {} + {}]", out(reg) entry, sym TABLE, const SECOND * 1);
    }
    assert_eq!((doubled, entry), (42, 6));
    assert_eq!((sum, low, high, narrow), (42, 0, 3, 7));
}
