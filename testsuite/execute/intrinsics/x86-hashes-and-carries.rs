// { dg-do run { target x86_64-*-* } }
// { dg-skip-if "beyond libgccjit" { *-*-* } { "--backend=gccjit" } }
// { dg-options "--edition 2021" }
use std::arch::x86_64::*;
use std::hint::black_box;
use std::mem::transmute;

unsafe fn carries() {
    let (mut wide, mut narrow) = (0, 0);
    for (carry, a, b) in [(0, 1, 2), (1, u64::MAX, 0), (7, u64::MAX, u64::MAX), (0, 5, u64::MAX), (1, 3, 3)] {
        let (one, exact) = ((carry != 0) as i128, (a as i128, b as i128));
        let sum = exact.0 + exact.1 + one;
        assert_eq!((_addcarry_u64(carry, a, b, &mut wide), wide), ((sum >> 64) as u8, sum as u64));
        let difference = exact.0 - exact.1 - one;
        assert_eq!((_subborrow_u64(carry, a, b, &mut wide), wide), ((difference < 0) as u8, difference as u64));
    }
    assert_eq!((_addcarry_u32(1, u32::MAX, 4, &mut narrow), narrow), (1, 4));
}

#[target_feature(enable = "sha")]
unsafe fn hashes() {
    let (a, b) = black_box(([0x8000_0001_u32, 77, 0xdead_beef, 12345], [9_u32, 8, 7, 6]));
    let next = [a[1], a[2], a[3], b[0]];
    let mixed: [u32; 4] = std::array::from_fn(|i| {
        a[i].wrapping_add(next[i].rotate_right(7) ^ next[i].rotate_right(18) ^ (next[i] >> 3))
    });
    assert_eq!(transmute::<_, [u32; 4]>(_mm_sha256msg1_epu32(transmute(a), transmute(b))), mixed);
    let fifth: [u32; 4] = transmute(_mm_sha1nexte_epu32(transmute(a), transmute(b)));
    assert_eq!(fifth, [9, 8, 7, 6 + 12345_u32.rotate_left(30)]);
}

#[target_feature(enable = "f16c")]
unsafe fn halves() {
    let packed = _mm_cvtps_ph::<0>(black_box(_mm_setr_ps(1.0, -2.0, 0.5, 65504.0)));
    assert_eq!(transmute::<_, [u16; 8]>(packed)[..4], [0x3c00, 0xc000, 0x3800, 0x7bff]);
    assert_eq!(transmute::<_, [f32; 8]>(_mm256_cvtph_ps(packed))[..5], [1.0, -2.0, 0.5, 65504.0, 0.0]);
}

fn main() {
    unsafe {
        carries();
        if is_x86_feature_detected!("sha") {
            hashes();
        }
        if is_x86_feature_detected!("f16c") {
            halves();
        }
    }
}
