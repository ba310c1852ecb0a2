// { dg-options "--edition 2021 --crate-type=lib -w" }
trait Store { type Key: Clone; type Lookup; }
trait Plain: Store {}
trait Direct: Store<Lookup = <Self as Store>::Key> {}
fn plain<S: Plain + ?Sized>() {}
fn direct<S: Direct + ?Sized>() {}

struct Unique;
fn inherited_bound() { plain::<dyn Plain<Key = Unique, Lookup = u8>>() } // { dg-error ".E0277." }
fn disagreement() { direct::<dyn Direct<Key = u8, Lookup = u16>>() } // { dg-error ".E0271." }
fn kept() {
    plain::<dyn Plain<Key = u8, Lookup = u16>>();
    direct::<dyn Direct<Key = u8, Lookup = u8>>();
}

fn takes<R: ?Sized>(_: &dyn Fn() -> R) {}
fn unsized_result(pointer: fn() -> str) { takes(&pointer) } // { dg-error ".E0277." }

struct Tailed { head: u8, tail: [u16] }
fn offset() -> usize { std::mem::offset_of!(Tailed, tail) } // { dg-error ".E0277." }
