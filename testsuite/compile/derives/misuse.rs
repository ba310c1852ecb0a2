// { dg-options "--crate-type=lib" }
#[derive(Default)] // { dg-error ".E0665." }
pub enum Unmarked { A }

#[derive(Default)]
pub enum Marked {
    #[default]
    A(u8), // { dg-error "unit variant" }
}

#[derive(Debug)] // { dg-error "cannot be derived for unions" }
pub union Either { a: u8 }

#[derive(Clone)] // { dg-error ".E0774." }
pub fn function() {}
