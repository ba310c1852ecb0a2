// { dg-options "--edition 2021 --crate-type lib" }
pub fn before() { later!(); } // { dg-error "cannot find macro" }
macro_rules! later { () => {} }
mod inner { macro_rules! local { () => {} } }
pub fn outside() { local!(); } // { dg-error "cannot find macro" }
pub fn path() { inner::absent!(); } // { dg-error "E0433" }
