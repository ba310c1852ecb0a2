// { dg-options "--edition 2021 --crate-type=lib -w" }
trait Duplicable: Copy {}
impl<T: Duplicable> Duplicable for T {}
fn both<T: Duplicable>(value: T) -> (T, T) { (value, value) }

fn owner(text: String) { both(text); } // { dg-error ".E0275." }
fn number() { both(1); } // { dg-error ".E0275." }
