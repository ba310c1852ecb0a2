// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Owner;
impl Owner {
    fn stranger(self: &u8) {} // { dg-error ".E0307." }
    fn generic<P: std::ops::Deref<Target = Self>>(self: P) {} // { dg-error ".E0801." }
    fn pinned(self: std::pin::Pin<Box<Self>>) {}
}
fn object() -> dyn Send { loop {} } // { dg-error ".E0746." }
fn pointer(_: for<'a> fn() -> &'a u8) {} // { dg-error ".E0581." }
fn callback<F: for<'a> Fn() -> &'a u8>() {} // { dg-error ".E0582." }
fn twice<I: Iterator<Item = u8, Item = u8>>() {} // { dg-error ".E0719." }
fn misplaced(_: Vec<u8, Item = u8>) {} // { dg-error ".E0229." }
trait Compare<With = Self> {}
fn defaulted(_: &dyn Compare) {} // { dg-error ".E0393." }
trait Left { type Item; }
trait Right { type Item; }
trait Both: Left + Right {}
fn which<T: Both<Item = u8>>() {} // { dg-error ".E0222." }
