// { dg-options "--edition 2021" }
union Bits { number: u32, float: f32 }

static mut COUNT: u32 = 0;

extern "C" {
    static environ: *const *const u8;
    fn abort() -> !;
}

unsafe fn inside(pointer: *const u32) -> u32 { (|| *pointer)() }

fn outside(pointer: *const u32, mut bits: Bits, function: unsafe fn()) {
    let _ = *pointer; // { dg-error "raw pointer is unsafe, and needs an .unsafe. block or function .E0133." }
    inside(pointer); // { dg-error "calling .inside. is unsafe" }
    function(); // { dg-error "function pointer is unsafe" }
    COUNT += 1; // { dg-error "mutable static .COUNT." }
    let _copy = environ; // { dg-error "extern static .environ." }
    let _float = bits.float; // { dg-error "field of a union" }
    let Bits { number: _number } = bits; // { dg-error "field of a union" }
    bits.number = 1;
    let _address = &raw mut COUNT;
    let _same = &raw const *pointer;
    let Bits { number: _ | _ } = bits;
    unsafe { abort() }
}

fn main() {}
