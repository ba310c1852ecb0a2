// { dg-do link }
// { dg-options "--edition 2021 -g" }
#![allow(unused)]

struct Point { x: i32, y: i64 }
struct Metres(f64);
struct Link { value: u8, next: Option<Box<Link>> }
union Bits { number: u32, bytes: [u8; 4] }
enum Shape { Circle(f64), Rect { w: u8, h: u8 }, Empty }
enum Colour { Red = -1, Green = 7 }

static mut COUNT: u32 = 9;

fn main() {
    let point = Point { x: 1, y: -2 };
    let tuple = (1u8, true, 'z', 2.5f32);
    let (wide, unit, metres) = (1u64 << 63, (), Metres(0.5));
    let text = "héllo";
    let numbers = vec![1, 2, 3];
    let tail = &numbers[1..];
    let owned = String::from("owned");
    let grid = [[1u16, 2], [3, 4]];
    let (circle, rect, empty) = (Shape::Circle(1.5), Shape::Rect { w: 2, h: 3 }, Shape::Empty);
    let (red, green) = (Colour::Red, Colour::Green);
    let (some, none, nested) = (Some('a'), None::<&u8>, Some(None::<bool>));
    let failed: Result<u8, String> = Err("no".to_string());
    let list = Link { value: 1, next: Some(Box::new(Link { value: 2, next: None })) };
    let bits = Bits { bytes: [7; 4] };
    let borrowed = &point;
    let (pair, options) = ([Shape::Empty, Shape::Circle(2.0)], vec![None, Some(3)]);
    let impossible = std::ptr::null::<[u64; usize::MAX]>();
    unsafe { COUNT += 1 };
    println!(); // { dg-gdb-stop }
}

// { dg-gdb "print point" {= values::Point \{x: 1, y: -2\}$} }
// { dg-gdb "print borrowed.y" "= -2$" }
// { dg-gdb "print tuple" {= \(1, true, 122 'z', 2.5\)$} }
// { dg-gdb "print tuple.3" "= 2.5$" }
// { dg-gdb "print wide" "= 9223372036854775808$" }
// { dg-gdb "print unit" {= \(\)$} }
// { dg-gdb "print metres" {= values::Metres \(0.5\)$} }
// { dg-gdb "print text" {= "héllo"$} }
// { dg-gdb "print owned" {= "owned"$} }
// { dg-gdb "print tail.length" "= 2$" }
// { dg-gdb "print tail.data_ptr + 1 == numbers.data_ptr + 2" "= true$" }
// { dg-gdb {print tail[1]} "= 3$" }
// { dg-gdb "print grid" {= \[\[1, 2\], \[3, 4\]\]$} }
// { dg-gdb "print circle" {= values::Shape::Circle\(1.5\)$} }
// { dg-gdb "print rect" {= values::Shape::Rect\{w: 2, h: 3\}$} }
// { dg-gdb "print empty" "= values::Shape::Empty$" }
// { dg-gdb "print red" "= values::Colour::Red$" }
// { dg-gdb "print green" "= values::Colour::Green$" }
// { dg-gdb "print some" {::Some\(97 'a'\)$} }
// { dg-gdb "print none" "= core::option::Option<&u8>::None$" }
// { dg-gdb "print nested" {::Some\(core::option::Option<bool>::None\)$} }
// { dg-gdb "print failed" {::Err\("no"\)$} }
// { dg-gdb "print *list.next.0" {= values::Link \{value: 2, next: .*::None\}$} }
// { dg-gdb "print/x bits.number" "= 0x7070707$" }
// { dg-gdb "print values::COUNT" "= 10$" }
// { dg-gdb "print impossible" " 0x0$" }
// { dg-gdb "print pair" {\(values::Shape::Empty, values::Shape::Circle\(2\)\)$} }
// { dg-gdb {print options.elements[1]} {::Some\(3\)$} }
// { dg-gdb "info locals" {options = .*point = .*-2\}$} }
// { dg-gdb "whatis tail" {type = &\[i32\]$} }
