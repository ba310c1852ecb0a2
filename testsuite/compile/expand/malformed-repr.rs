// { dg-options "--edition 2021 --crate-type lib" }
#[repr(Pascal)] pub struct Unknown(u8); // { dg-error "E0552" }
#[repr("C")] pub struct Quoted(u8); // { dg-error "E0565" }
#[repr(u8)] pub struct NotAnEnum(u8); // { dg-error "E0517" }
#[repr(align(12))] pub struct Odd(u8); // { dg-error "E0589" }
#[repr(align = 8)] pub struct Assigned(u8); // { dg-error "E0693" }
#[repr(u8, i16)] pub enum TwoWidths { A } // { dg-error "E0566" }
#[repr(transparent, C)] pub struct Mixed(u8); // { dg-error "E0692" }
#[repr(packed, align(4))] pub struct Both(u8); // { dg-error "E0587" }
#[repr(packed(2), packed(4))] pub struct Twice(u8); // { dg-error "E0634" }
#[repr(C, u8, align(4))] pub enum Fine { A(u8), B }
