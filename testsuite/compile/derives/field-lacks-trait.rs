// { dg-options "--crate-type=lib" }
pub struct Plain;

#[derive(Clone)]
pub struct Holder {
    pub fine: u8,
    pub plain: Plain, // { dg-error ".E0277." }
}

#[derive(PartialEq, Eq)]
pub enum Measure {
    Exact(u8),
    Rough(f32), // { dg-error ".E0277." }
}
