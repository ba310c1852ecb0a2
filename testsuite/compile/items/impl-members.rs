// { dg-options "--edition 2021 --crate-type=lib -w" }
trait Shape {
    const SIDES: u8;
    type Unit: Copy;
    fn area(&self, scale: u8) -> u8;
}
struct Empty;
impl Shape for Empty {} // { dg-error ".E0046." }
struct Wrong;
impl Shape for Wrong {
    const SIDES: i8 = 0; // { dg-error ".E0326." }
    type Unit = String; // { dg-error ".E0277." }
    fn area(&self, _: u8) -> u16 { 0 } // { dg-error ".E0053." }
}
trait Method { fn run(&self, n: u8) {} }
impl Method for u8 { fn run(&self) {} } // { dg-error ".E0050." }
impl Method for u16 { fn run<T>(&self, _: u8) {} } // { dg-error ".E0049." }
impl Method for u32 { fn run(_: u8) {} } // { dg-error ".E0186." }
impl Method for u64 { fn walk() {} } // { dg-error ".E0407." }
impl Method for i8 { type Stray = u8; } // { dg-error ".E0437." }
impl Method for i16 { const STRAY: u8 = 0; } // { dg-error ".E0438." }
