// { dg-options "--edition 2021 --crate-type=lib -w" }
fn show<T: std::fmt::Display>(_: T) {}
fn bytes<I: Iterator<Item = u8>>(_: I) {}
fn call<F: Fn(u8)>(_: F) {}
fn send<T: Send>(_: T) {}
fn missing_impl() { show(()); } // { dg-error ".E0277." }
fn item_type() { bytes("a".chars()); } // { dg-error ".E0271." }
fn closure_count() { call(|| ()); } // { dg-error ".E0593." }
fn closure_type() { call(|_: char| ()); } // { dg-error ".E0631." }
fn auto_trait() { send(vec![std::rc::Rc::new(1)]); } // { dg-error ".E0277." }
fn unsized_local(s: &str) { let _copy = *s; } // { dg-error ".E0277." }
fn repeated() { [String::new(); 2]; } // { dg-error ".E0277." }
fn hidden() -> impl Copy { String::new() } // { dg-error ".E0277." }
