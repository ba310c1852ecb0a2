// { dg-options "--edition 2021" }
#![allow(warnings)]

#[derive(PartialEq, Debug, Clone, Copy)]
struct Pair {
    a: i32,
    b: i32,
}

fn main() {
    let mut x = 1;
    assert_eq!((x, { x = 2; x }, x + { x = 10; 1 }, x), (1, 2, 3, 10));
    x += { x = 20; 1 };
    assert_eq!(x, 21);

    let mut grid = [[0; 2]; 2];
    let mut index = 0;
    grid[index][{ index = 1; index }] = index + 5;
    assert_eq!(grid, [[0, 5], [0, 0]]);

    let mut pair = Pair { a: 1, b: 2 };
    pair = Pair { a: pair.b, b: pair.a };
    assert_eq!(pair, Pair { a: 2, b: 1 });
    let updated = Pair { b: pair.a, ..{ pair.a = 7; pair } };
    assert_eq!(updated, Pair { a: 7, b: 2 });

    let mut function: fn(i32) -> i32 = |n| n + 1;
    assert_eq!(function({ function = |n| n - 1; 0 }), 1);

    let mut list = vec![3];
    list.push(list.len());
    assert_eq!(list, [3, 1]);
}
