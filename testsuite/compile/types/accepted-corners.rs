// { dg-options "--edition 2021 --crate-type=lib -w" }
use std::ops::Deref;

// Looking for a method decides no variable through `Deref`.
struct Wrapper<T>(T);
trait Greet { fn greet(&self) {} }
impl Greet for Wrapper<u32> {}
impl Deref for Wrapper<()> { type Target = (); fn deref(&self) -> &() { &self.0 } }
fn undecided() { let mut slot: Option<Wrapper<_>> = None; if let Some(w) = &slot { w.greet() } slot = Some(Wrapper(0)); }

// A missing supertrait rules an impl out, whatever other crates may add.
#[derive(Clone)]
struct Node<T: ?Sized>(Box<T>);
impl<T: Clone> Clone for Node<[T]> { fn clone(&self) -> Self { Node(self.0.clone()) } }

trait Callback {}
impl Callback for fn(&u8) {}
impl Callback for fn(u8) {}

trait Table { type Rows: Iterator<Item: Iterator<Item: Copy>>; }
fn cells<T: Table>(rows: T::Rows) -> usize { rows.flatten().count() }

// A closure may call one that is written after it.
fn later() -> u8 { let mut slot = None; let call = |f: &Option<_>| f.as_ref().map_or(0, apply); slot = Some(|| 1); call(&slot) }
fn apply<F: Fn() -> u8>(f: &F) -> u8 { f() }

struct Buffer<T = u8>(Vec<T>);
impl<T> Buffer<T> { fn new() -> Self { Buffer(Vec::new()) } }
macro_rules! make { ($type:ty) => { <$type>::new() }; }
fn defaults() { <Buffer>::new(); make!(Buffer); let _: Buffer<char> = Buffer::new(); }
