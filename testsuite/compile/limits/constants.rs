// { dg-options "-w" }
const fn deeper(depth: u32) -> u32 {
    deeper(depth + 1) // { dg-error "nest more than 128 deep .E0080." }
}

const fn hoard() -> u8 {
    let block = [0u8; 1 << 28]; // { dg-error "variables take more than" }
    hoard() + block[0]
}

const ENDLESS: u8 = loop {}; // { dg-error "takes too long" }
const DEEP: u32 = deeper(0);
const HOARD: u8 = hoard();
static HUGE: [u8; 1 << 31] = [1; 1 << 31]; // { dg-error "more memory than a constant may use" }

fn main() {}
