// { dg-options "--edition 2021 --crate-type=lib -w" }
mod inner {
    pub struct Hidden { secret: u8 }
    impl Hidden { fn private(&self) {} }
}
struct Point { x: u8, y: u8 }
enum Shape { Dot, Line { length: u8 } }
union Bits { a: u8, b: i8 }
trait First { fn name(&self) {} }
trait Second { fn name(&self) {} }
impl First for Point {}
impl Second for Point {}
struct Loud;
impl Drop for Loud { fn drop(&mut self) {} }

fn no_field(p: Point) { p.z; } // { dg-error ".E0609." }
fn primitive(n: u8) { n.x; } // { dg-error ".E0610." }
fn private_field(h: inner::Hidden) { h.secret; } // { dg-error ".E0616." }
fn private_method(h: inner::Hidden) { h.private(); } // { dg-error ".E0624." }
fn no_method(p: Point) { p.grow(); } // { dg-error ".E0599." }
fn no_function() { Point::new(); } // { dg-error ".E0599." }
fn rivals(p: Point) { p.name(); } // { dg-error ".E0034." }
fn number() { 2.0.sqrt(); } // { dg-error ".E0689." }
fn destructor(mut l: Loud) { l.drop(); } // { dg-error ".E0040." }
fn missing() { Point { x: 1 }; } // { dg-error ".E0063." }
fn twice() { Point { x: 1, x: 2, y: 3 }; } // { dg-error ".E0062." }
fn stray() { Point { x: 1, y: 2, z: 3 }; } // { dg-error ".E0560." }
fn stray_in_variant() { Shape::Line { width: 1 }; } // { dg-error ".E0559." }
fn base(s: Shape) { Shape::Line { ..s }; } // { dg-error ".E0436." }
fn both() { Bits { a: 1, b: 2 }; } // { dg-error ".E0784." }
