// { dg-options "--edition 2021" }
#![allow(enum_intrinsics_non_enums)]
use std::convert::Infallible;
use std::hint::black_box;
use std::mem::{discriminant, transmute, MaybeUninit};

#[allow(dead_code)]
enum Mostly { Never(u64, Infallible, u64), Only(u8), Nor([u32; 9], Infallible) }

#[derive(Clone, Copy)]
#[repr(align(32))]
struct Empty;

fn unpack(value: Mostly) -> u64 {
    match value {
        Mostly::Never(first, _, second) => first + second,
        Mostly::Only(byte) => byte as u64,
        Mostly::Nor(words, _) => words[8] as u64,
    }
}

#[allow(unreachable_code)]
fn half_built(fails: bool) -> Result<(u64, String, Infallible), u8> {
    Ok((1, String::from("dropped"), if fails { return Err(9) } else { unreachable!() }))
}

fn main() {
    assert_eq!(unpack(black_box(Mostly::Only(3))), 3);
    assert_eq!(discriminant(&Mostly::Only(1)), discriminant(&Mostly::Only(2)));
    assert_eq!(half_built(black_box(true)).unwrap_err(), 9);
    let empties = black_box([Empty; 3]);
    assert_eq!(&empties[black_box(2)] as *const Empty as usize % 32, 0);
    assert_eq!(black_box(vec![(); 5]).into_iter().rev().count(), 5);

    unsafe {
        let halves: (u32, u32) = transmute(black_box(0x0101_0101_0101_0101u64));
        assert_eq!(halves, (0x0101_0101, 0x0101_0101));
        assert_eq!(transmute::<[u8; 4], f32>(black_box(1.5f32).to_ne_bytes()), 1.5);
        assert!(transmute::<usize, Option<&u8>>(black_box(0)).is_none());
        let through: fn(MaybeUninit<&u8>) -> *const u8 = transmute((|byte| byte) as fn(&u8) -> &u8);
        let padded: fn(MaybeUninit<(u32, u8, u16)>) -> u16 = transmute((|triple| triple.2) as fn((u32, u8, u16)) -> u16);
        assert_eq!(padded(MaybeUninit::new((1, 2, 3))), 3);
        assert_eq!(*through(MaybeUninit::new(&6)), 6);
    }
}
