// { dg-do compile { target x86_64-*-* } }
#![feature(no_core)]
#![no_core]

extern "aapcs" fn defined() {} // { dg-error ".E0570." }
extern "fastcall" {} // { dg-error ".E0570." }
extern "sysv64" fn native() {}

fn main() {}
