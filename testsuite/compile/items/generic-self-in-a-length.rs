// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Frame<'a>(&'a u8);
impl<'a> Frame<'a> {
    const SIZE: usize = 4;
    fn bytes() -> [u8; Self::SIZE] { loop {} } // { dg-error "generic parameters" }
    fn count() -> usize { [0; Self::SIZE].len() }
}
