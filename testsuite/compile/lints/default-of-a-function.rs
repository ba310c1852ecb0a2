// { dg-options "--edition 2021 --crate-type=lib" }
pub fn with_default<T = u8>() {} // { dg-error "defaults" }
#[allow(invalid_type_param_default)]
pub fn allowed<T = u8>() {}
