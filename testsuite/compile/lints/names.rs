// { dg-options "--edition 2021 --crate-type=lib" }
pub struct lower_struct<t>(pub t); // { dg-warning ".non_camel_case_types." }
pub enum Colour { Dark_Red, X86_64 } // { dg-warning ".non_camel_case_types." }
#[repr(C)]
pub struct c_style { pub fieldName: u8 } // { dg-warning ".non_snake_case." }
pub const limit: u8 = 1; // { dg-warning ".non_upper_case_globals." }
pub fn doWork<'Long>( // { dg-warning ".non_snake_case." }
    someArgument: &'Long u8, // { dg-warning ".non_snake_case." }
    c_style { fieldName }: c_style,
) -> u8 { someArgument + fieldName }
pub trait Trait { fn Method(&self); } // { dg-warning ".non_snake_case." }
impl Trait for u8 { fn Method(&self) {} }
extern "C" { pub fn GetTickCount() -> u32; }

#[deprecated(note = "too slow")]
pub mod old {
    pub fn first() {}
    pub fn second() { first() }
}
pub struct Settings { #[deprecated] pub legacy: u8 }
pub fn modern(text: &str, settings: Settings) -> u8 {
    old::second(); // { dg-warning ".deprecated." }
    let _ = text
        .trim_left(); // { dg-warning ".deprecated." }
    let _ = std::u8::MAX;
    settings.legacy // { dg-warning ".deprecated." }
}
