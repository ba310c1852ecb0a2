// { dg-options "--edition 2021 --crate-type=lib -w" }
type Bounded = for<'a, 'b: 'a> fn(&'a u8, &'b u8); // { dg-error "cannot have bounds" }
extern "C" {
    safe fn marked(); // { dg-error "unsafe extern" }
}
#[used] // { dg-error "a static" }
fn kept() {}
#[macro_use(one)] // { dg-error "extern crate" }
mod macros {}
#[doc(cfg(unix))] // { dg-error ".E0658." }
fn documented() {}
fn allocator(_: Vec<u8, std::alloc::System>) {} // { dg-error ".E0658." }
fn projected(_: <Vec<impl Copy> as IntoIterator>::Item) {} // { dg-error ".E0562." }

#[global_allocator]
static FIRST: std::alloc::System = std::alloc::System;
#[global_allocator]
static SECOND: std::alloc::System = std::alloc::System; // { dg-error "only one global allocator" }
