// { dg-skip-if "QEMU 7 lacks an instruction in the C library's sine" { powerpc-*-* } }
// { dg-options "--edition 2021" }
use std::f64::consts::PI;
use std::hint::black_box;

fn main() {
    assert!((black_box(PI / 6.0).sin() - 0.5).abs() < 1e-15);
    assert!((black_box(1f64).atan2(1.0) - PI / 4.0).abs() < 1e-15);
}
