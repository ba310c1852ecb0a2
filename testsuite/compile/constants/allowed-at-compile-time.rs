// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(dead_code)]
use std::cell::Cell;

const fn bump(value: &mut u8) -> u8 { *value += 1; *value }
const fn wrap<T>(value: T) -> Option<T> { let moved = value; Some(moved) }
const fn checked(value: u8, why: &str) -> u8 { if value > 9 { panic!("{}", why) } assert!(value > 0); value }
const fn unfinished(_text: String) -> u8 { unreachable!() }

const NOTHING: Option<String> = None;
const DROPS_NOTHING: () = { let _text = NOTHING; };
const NO_CELL: &Option<Cell<u8>> = &{ let none = None; none };
const BRIEF: u8 = bump(&mut 1);
const LOCAL: u8 = { let mut value = 1; let cell = Cell::new(1); let _ = &cell; bump(&mut value) };
const KEPT: &Vec<u8> = &Vec::new();
static mut BUFFER: &mut [u8] = &mut [1, 2];

unsafe fn address<T>(value: Option<&T>) -> usize { std::mem::transmute(value) }
