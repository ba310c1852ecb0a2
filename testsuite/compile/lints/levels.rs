// { dg-options "--edition 2021 --crate-type=lib -D nonstandard-style -A unused -W unused_variables --force-warn while_true" }
#![deny(unused_mut, reason = "house style")]
#![allow(while_true, clippy::all, missing_docs)]

macro_rules! quietly { ($($code:tt)*) => { #[allow(unused_variables)] { $($code)* } } }

pub struct Record {
    #[allow(overflowing_literals)]
    pub allowed: [u8; 257u8 as usize],
    pub Denied: u8, // { dg-error ".non_snake_case." }
}

pub fn places(#[allow(unused_variables)] allowed: u8, option: Option<u8>) {
    #[allow(unused)]
    let mut statement = 1;
    match option {
        #[allow(unused_variables)]
        Some(0 | 1) if let_through(|inner| true) => {}
        Some(outer) => {} // { dg-warning ".unused_variables." }
        None => {}
    }
    quietly! { let hidden = 1; }
    let mut _denied = 1;
    let mut denied = 1; // { dg-error ".unused_mut." }
    while true { let _ = denied; } // { dg-warning ".while_true." }
}
fn let_through(test: fn(u8) -> bool) -> bool { test(0) }

#[deny(warnings)]
pub mod strict {
    pub fn promoted(argument: u8) {} // { dg-error ".unused_variables." }
    #[allow(warnings)]
    pub fn silenced(argument: u8) {}
}

#[expect(unused_variables)]
pub fn met(argument: u8) {}
#[expect(unused_variables)] // { dg-warning ".unfulfilled_lint_expectations." }
pub fn unmet() {}

#[forbid(unsafe_code)]
pub fn safe() { println!("{}", 1); unsafe { std::hint::unreachable_unchecked() } } // { dg-error ".unsafe_code." }
