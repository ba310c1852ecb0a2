// { dg-options "--edition 2021 --crate-type lib" }
pub mod a {}
pub enum Choice {}
pub mod b {
    pub(in crate::a) struct Sibling; // { dg-error "E0742" }
    pub(in crate::Choice) struct NotModule; // { dg-error "E0577" }
}
