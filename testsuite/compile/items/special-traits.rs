// { dg-options "--edition 2021 --crate-type=lib -w" }
#[derive(Clone, Copy)] // { dg-error ".E0184." }
struct Handle;
impl Drop for Handle { fn drop(&mut self) {} }

struct Both<A, B>(A, B);
impl<T> Drop for Both<T, T> { fn drop(&mut self) {} } // { dg-error ".E0366." }

trait Counter { fn next(&self) -> u8; fn start() -> u8; }
impl Counter for u8 {
    fn next(&self) -> u8 { 1 }
    fn next(&self) -> u8 { 2 } // { dg-error ".E0201." }
    fn start(&self) -> u8 { 0 } // { dg-error ".E0185." }
}

#[repr(u8)] // { dg-error ".E0084." }
enum Nothing {}
