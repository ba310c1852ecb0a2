// { dg-do run { target x86_64-*-* } }
// { dg-skip-if "beyond libgccjit" { *-*-* } { "--backend=gccjit" } }
// { dg-options "--edition 2021" }
use std::arch::x86_64::*;
use std::hint::black_box;
use std::mem::transmute;

unsafe fn baseline() {
    let words: __m128i = transmute(black_box([300_i16, -5, 7, 0, 255, 256, -300, 1]));
    let bytes: [u8; 16] = transmute(_mm_packus_epi16(words, _mm_slli_si128::<2>(words)));
    assert_eq!(bytes, [255, 0, 7, 0, 255, 255, 0, 1, 0, 255, 0, 7, 0, 255, 255, 0]);
    assert_eq!(transmute::<_, [i32; 4]>(_mm_madd_epi16(words, words)), [90025, 49, 130561, 90001]);
    let floats = black_box(_mm_setr_ps(f32::NAN, 1.0, 2.0, 3.0));
    assert_eq!(_mm_movemask_ps(_mm_cmpnlt_ps(floats, _mm_set1_ps(2.0))), 0b1101);
    assert_eq!((_mm_comieq_ss(floats, floats), _mm_comineq_ss(floats, floats)), (0, 1));
}

#[target_feature(enable = "ssse3")]
unsafe fn hexadecimal(digits: [u8; 16]) -> [u8; 16] {
    let letters = _mm_shuffle_epi8(transmute(*b"0123456789abcdef"), transmute(digits));
    transmute(_mm_alignr_epi8::<14>(letters, _mm_set1_epi8(b'#' as i8)))
}

#[target_feature(enable = "avx2")]
unsafe fn spaces_and_squares(text: &[u8; 32]) -> (u32, [i32; 8]) {
    let spaces = _mm256_cmpeq_epi8(_mm256_loadu_si256(text.as_ptr().cast()), _mm256_set1_epi8(32));
    let squares = [0, 1, 4, 9, 16, 25, 36, 49];
    let gathered = _mm256_i32gather_epi32::<4>(squares.as_ptr(), _mm256_setr_epi32(7, 0, 1, 1, 2, 3, 5, 6));
    (_mm256_movemask_epi8(spaces) as u32, transmute(_mm256_permute2x128_si256::<1>(gathered, gathered)))
}

fn main() {
    unsafe {
        baseline();
        if is_x86_feature_detected!("ssse3") {
            assert_eq!(&hexadecimal(black_box([12, 10, 15, 14, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0])), b"##cafe0123456789");
        }
        if is_x86_feature_detected!("avx2") {
            let found = spaces_and_squares(black_box(b"a bcdefghijklmno pqrstuvwxyz012 "));
            assert_eq!(found, (0x8001_0002, [4, 9, 25, 36, 49, 0, 1, 1]));
        }
    }
}
