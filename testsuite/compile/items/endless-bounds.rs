// { dg-options "--edition 2021 --crate-type=lib -w" }

trait Tree: Iterator<Item: Tree> {} // { dg-error ".E0391." }
trait Deep {}
impl<T> Deep for T where Vec<T>: Deep {} // { dg-error ".E0275." }
