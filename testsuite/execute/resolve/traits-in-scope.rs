// { dg-options "--edition 2021" }
#![allow(unused_imports)]
mod one { pub trait Name { fn name(&self) -> u8 { 1 } } impl Name for () {} }
mod two { pub trait Name { fn name(&self) -> u8 { 2 } } impl Name for () {} }
mod unnamed { pub use crate::two::Name as _; }

mod shadowed_glob {
    use crate::one::*;
    use crate::two::Name;
    pub fn call() -> u8 { ().name() }
}

fn main() {
    assert_eq!({ use one::Name; ().name() }, 1);
    assert_eq!({ use unnamed::*; ().name() }, 2);
    assert_eq!(shadowed_glob::call(), 2);
}
