// { dg-options "--edition 2021 --crate-type=lib -w" }
extern "C" { fn printf(_: *const u8, ...); }
trait Consume { fn consume(self); }
struct Wrapper(u8);
fn same<'a>(_: &'a u8) {}
fn closure_count() { (|_: u8| ())(); } // { dg-error ".E0057." }
fn narrow() { unsafe { printf(&0, 1f32) } } // { dg-error ".E0617." }
fn method(v: Vec<u8>) { v.is_empty; } // { dg-error ".E0615." }
fn to_slice() { &[1u8] as [u8]; } // { dg-error ".E0620." }
fn by_name(w: Wrapper) { let Wrapper { value } = w; } // { dg-error ".E0769." }
fn object(o: &dyn Send) { let &_copy = o; } // { dg-error ".E0033." }
fn shift() { 1f32 << 2; } // { dg-error ".E0369." }
fn late() { same::<'static>; } // { dg-error ".E0794." }
fn moved(b: Box<dyn Consume>) { b.consume(); } // { dg-error ".E0161." }
