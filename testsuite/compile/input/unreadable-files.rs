#[path = "auxiliary/utf-16.rs"]
mod wide; // { dg-error "is in UTF-16" "" { target *-*-* } 0 }
#[path = "auxiliary/utf-32.rs"]
mod wider; // { dg-error "is in UTF-32" "" { target *-*-* } 0 }
#[path = "auxiliary/latin-1.rs"]
mod legacy; // { dg-error "not valid UTF-8: found byte 0xE9" "" { target *-*-* } 0 }
#[path = "auxiliary/bare-cr.rs"]
mod old; // { dg-error "bare carriage return" "" { target *-*-* } 0 }
#[path = "auxiliary"]
mod folder; // { dg-error "it is a folder" }
#[path = "auxiliary/absent.rs"]
mod absent; // { dg-error "file not found" }

fn main() {
    include_str!("auxiliary"); // { dg-error "it is a folder" }
    wide::anything();
}
