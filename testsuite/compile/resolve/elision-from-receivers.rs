// { dg-options "--edition 2021 --crate-type lib" }
use std::pin::Pin;

pub struct Holder(u8);
pub type Alias = Holder;

impl Holder {
    pub fn by_name(self: &Holder, _: &u8) -> &u8 { &self.0 }
    pub fn pinned(self: Pin<&Self>, _: &u8) -> &u8 { &self.get_ref().0 }
    pub fn boxed(self: &Box<Self>, _: &u8) -> &u8 { &self.0 }
    pub fn through_alias(self: &Alias, other: &u8) -> &u8 { other }
}
