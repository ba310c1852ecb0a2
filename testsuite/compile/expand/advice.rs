// { dg-options "--edition 2021 -w" }
use std::absent::helper; // { dg-error "E0432" }

#[derive(Clone, Debg)] // { dg-error "cannot find derive macro" }
// { dg-message "did you mean .Debug." "" { target *-*-* } .-1 }
struct Plain;

fn main() {
    Plain.clone();
    helper!();
    prinln!("hello"); // { dg-error "cannot find macro" }
    // { dg-message "did you mean .println!." "" { target *-*-* } .-1 }
    later!(declared); // { dg-error "cannot find macro" }
    // { dg-message "only below its definition" "" { target *-*-* } .-1 }
    let _ = declared + undeclared; // { dg-error "undeclared.*E0425" }
    format_args_nl!("line"); // { dg-error "E0658" }
}

macro_rules! later {
    ($name:ident) => { let $name = 1; };
}

#[stable(feature = "mine", since = "1.0.0")] // { dg-error "E0734" }
fn staged() {}
