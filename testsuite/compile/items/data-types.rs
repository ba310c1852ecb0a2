// { dg-options "--edition 2021 --crate-type=lib -w" }
struct List { next: Option<List> } // { dg-error ".E0072." }
struct Unused<T>; // { dg-error ".E0392." }
struct Twice { a: u8, a: u8 } // { dg-error ".E0124." }
struct Early { text: str, after: u8 } // { dg-error ".E0277." }
struct Boxed { next: Option<Box<Boxed>> }
