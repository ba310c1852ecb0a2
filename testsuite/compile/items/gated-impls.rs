// { dg-options "--edition 2021 --crate-type=lib -w" }
#![feature(negative_impls, dropck_eyepatch, fn_traits)]

trait Quiet {}
impl Quiet for u8 {}
impl !Quiet for u8 {} // { dg-error ".E0751." }

struct Holder<T>(T);
impl<#[may_dangle] T> Drop for Holder<T> { fn drop(&mut self) {} } // { dg-error ".E0569." }

struct Token;
impl Copy for &'static mut Token {} // { dg-error ".E0206." }

impl FnOnce<()> for Token { // { dg-error ".E0183." } // { dg-error ".E0658." }
    type Output = ();
    extern "rust-call" fn call_once(self, _: ()) {} // { dg-error ".E0658." }
}

trait Resource {}
impl Drop for dyn Resource { fn drop(&mut self) {} } // { dg-error ".E0120." }
