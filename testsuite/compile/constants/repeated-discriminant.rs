// { dg-options "--crate-type=lib" }
pub enum Level { // { dg-error ".E0081." }
    Low = 1,
    None = 0,
    High,
}
