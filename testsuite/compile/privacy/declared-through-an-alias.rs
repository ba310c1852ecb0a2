// { dg-options "--edition 2021 --crate-type=lib -w" }
mod vault {
    struct Key;
    pub type Handle = Key;
    pub struct Ring(Handle);
}
struct Pocket(vault::Handle); // { dg-error "`Key` is private" }
trait Lock {
    fn open(key: &vault::Handle); // { dg-error "`Key` is private" }
}
