// A register of a class, a named register, a float, a constant and a symbol, on each processor that has `asm!`.
// { dg-do run { target { ! alpha-*-* } } }
#![feature(no_core, lang_items, rustc_attrs, asm_experimental_arch)]
#![no_core]

#[lang = "sized"]
trait Sized {}

#[rustc_builtin_macro]
macro_rules! asm { () => {} }

extern "C" fn seven() -> usize { 7 }

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "neon,crc")]
unsafe fn checksum(mut sum: u32, byte: u32) -> u32 {
    asm!("crc32b {0:w}, {0:w}, {1:w}", inout(reg) sum, in(reg) byte);
    sum
}

fn main() -> i32 {
    let (mut sum, mut real, called): (usize, f64, usize);
    (sum, real) = (30, 1.5);
    unsafe {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        {
            asm!("add {0}, {1}", "add {0}, {2}", inout(reg) sum, in(reg) 10usize, const 2);
            asm!("addsd {0}, {0}", inout(xmm_reg) real);
            asm!("call {}", sym seven, lateout("ax") called, clobber_abi("C"));
        }
        #[cfg(target_arch = "aarch64")]
        {
            asm!("add {0:w}, {0:w}, w9", "add {0}, {0}, #{1}", inout(reg) sum, const 2, in("w9") 10u32);
            asm!("fadd {0:d}, {0:d}, {0:d}", inout(vreg) real);
            if checksum(0, 1) != 0x7707_3096 { return 2; }
            asm!("bl {}", sym seven, lateout("x0") called, clobber_abi("C"));
        }
        #[cfg(target_arch = "riscv64")]
        {
            asm!("add {0}, {0}, t1", "addi {0}, {0}, {1}", inout(reg) sum, const 2, in("x6") 10usize);
            asm!("fadd.d {0}, {0}, {0}", inout(freg) real);
            asm!("call {}", sym seven, lateout("a0") called, clobber_abi("C"));
        }
        #[cfg(target_arch = "powerpc")]
        {
            asm!("add {0}, {0}, 9", "addi {0}, {0}, {1}", inout(reg_nonzero) sum, const 2, in("r9") 10usize);
            asm!("fadd {0}, {0}, {0}", inout(freg) real);
            asm!("bl {}", sym seven, lateout("r3") called, clobber_abi("C"));
        }
    }
    if sum == 42 && real == 3.0 && called == 7 { 0 } else { 1 }
}
