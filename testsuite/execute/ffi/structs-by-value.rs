// { dg-options "--edition 2021" }
// { dg-additional-sources "auxiliary/structs.c" }
use std::ffi::c_long;

#[repr(C)] #[derive(Clone, Copy, PartialEq, Debug)] struct Mixed { x: f32, n: i32, y: f64 }
#[repr(C)] #[derive(Clone, Copy, PartialEq, Debug)] struct Floats([f32; 3]);
#[repr(C)] #[derive(Clone, Copy, PartialEq, Debug)] struct Large([i64; 5]);
#[repr(C)] union Either { real: f64, whole: i64 }
#[repr(C, packed)] struct Tight(u8, i32);
#[repr(C)] #[allow(dead_code)] enum Tagged { Real(f32), Wide(f64) }

extern "C" {
    fn negate_tight(tight: Tight) -> Tight;
    fn read_tagged(tagged: Tagged) -> f64;
    fn twice_mixed(mixed: Mixed) -> Mixed;
    fn rotate(floats: Floats) -> Floats;
    fn bump(by: i32, large: Large) -> Large;
    fn whole(either: Either) -> i64;
    fn narrow(signed: i8, unsigned: u16) -> i32;
    fn crowded(a: c_long, b: c_long, c: c_long, d: c_long, e: c_long, f: c_long, mixed: Mixed) -> f64;
    fn call_back(callback: extern "C" fn(Mixed, Large, i8) -> Floats) -> f64;
}

extern "C" fn callback(mixed: Mixed, large: Large, small: i8) -> Floats {
    Floats([mixed.x + mixed.n as f32 + mixed.y as f32, large.0[4] as f32, small as f32])
}

fn main() {
    let mixed = Mixed { x: 1.5, n: -2, y: 4.0 };
    let large = Large([1, 2, 3, 4, 5]);
    unsafe {
        assert_eq!(twice_mixed(mixed), Mixed { x: 3.0, n: -4, y: 8.0 });
        assert_eq!(rotate(Floats([1.0, 2.0, 3.0])), Floats([2.0, 3.0, 1.0]));
        assert_eq!((bump(10, large).0[4], large.0[4]), (15, 5));
        assert_eq!(whole(Either { real: 1.0 }), 0x3ff0 << 48);
        assert_eq!(narrow(-1, 65535), 65534);
        assert_eq!(crowded(1, 2, 3, 4, 5, 6, mixed), 23.0);
        let Tight(tag, value) = negate_tight(Tight(1, 70000));
        assert_eq!((tag, value), (2, -70000));
        assert_eq!((read_tagged(Tagged::Real(0.5)), read_tagged(Tagged::Wide(0.1))), (0.5, 0.1));
        assert_eq!(call_back(callback), 635.0);
    }
    assert_eq!(callback(mixed, large, 1), Floats([3.5, 5.0, 1.0]));
}
