// { dg-options "--edition 2021 --crate-type lib -w" }
#![feature(arbitrary_self_types)]
use std::{ops::Deref, pin::Pin, rc::Rc};

pub struct Tagged<T: ?Sized>(u8, T);

impl<T: ?Sized> Deref for Tagged<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.1
    }
}

pub trait OnePointer {
    fn pinned(self: Pin<Rc<Self>>);
    fn tagged(self: Rc<Tagged<Self>>);
}

pub trait TwoPointers {
    fn shared(self: &Rc<Self>);
}

pub fn allowed(_: &dyn OnePointer) {}
pub fn refused(_: &dyn TwoPointers) {} // { dg-error "E0038" }
