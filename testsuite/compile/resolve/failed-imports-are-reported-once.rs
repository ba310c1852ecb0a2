// { dg-options "--edition 2021 --crate-type lib" }
mod inner { pub mod deep {} }
use inner::absent; // { dg-error "E0432" }
use nowhere::thing; // { dg-error "E0432" }
use inner::missing::deeper::leaf; // { dg-error "E0433" }
use self::circle as circle; // { dg-error "E0432" }
pub fn uses() { absent(); thing::new(); let _: leaf; }
