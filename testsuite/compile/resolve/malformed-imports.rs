// { dg-options "--edition 2021 --crate-type lib" }
use std::fmt::self; // { dg-error "E0429" }
use {self}; // { dg-error "E0431" }
use absent::{}; // { dg-error "E0432" }
use self::*; // { dg-error "E0432" }
use crate; // { dg-error "name" }
mod inner { pub trait Trait { fn method(); } }
use inner::Trait::method; // { dg-error "E0253" }
