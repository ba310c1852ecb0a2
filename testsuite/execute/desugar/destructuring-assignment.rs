// { dg-options "--edition 2021" }
#![allow(dead_code)]
struct Point { x: i32, y: i32 }
struct Pair(i32, i32);
struct Unit;
enum Only { Variant(i32) }
type Alias = Only;

fn main() {
    let (mut a, mut b) = (1, 2);
    (a, b) = (b, a);
    assert_eq!((a, b), (2, 1));
    [a, .., b] = [3, 4, 5, 6];
    assert_eq!((a, b), (3, 6));
    Point { x: b, y: a } = Point { x: 7, y: 8 };
    assert_eq!((a, b), (8, 7));
    Point { y: a, .. } = Point { x: 0, y: 9 };
    let mut items = vec![0, 0];
    (Pair(items[1], _), (..), (b), Unit) = (Pair(10, 11), (1, 2), 12, Unit);
    assert_eq!((a, b, items[1]), (9, 12, 10));
    Alias::Variant(a) = Only::Variant(13);
    assert_eq!(a, 13);
    let kept = String::from("kept");
    _ = kept;
    assert_eq!(kept, "kept");
}
