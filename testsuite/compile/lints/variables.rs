// { dg-options "--edition 2021 --crate-type=lib" }
pub struct Point { pub x: i32, pub y: i32 }

pub fn unused(first: i32, _second: i32, Point { x, y }: Point) -> i32 { // { dg-warning ".unused_variables." }
    let never = 1; // { dg-warning ".unused_variables." }
    let mut counted = 0; // { dg-warning ".unused_variables." }
    counted += 1; // { dg-warning ".unused_assignments." }
    let ignore = |argument: u8| y; // { dg-warning ".unused_variables." }
    for index in 0..3 {} // { dg-warning ".unused_variables." }
    ignore(0)
}

pub fn overwritten(mut given: i32, flag: bool) -> i32 { // { dg-warning ".unused_assignments." }
    given = 1;
    let mut first = 0; // { dg-warning ".unused_assignments." }
    first = given;
    let mut maybe = 0;
    if flag { maybe = 1; }
    let mut carried = 0;
    while flag { maybe += carried; carried = 2; }
    let sum = first + maybe;
    first = 9; // { dg-warning ".unused_assignments." }
    sum
}

pub fn mutability(mut list: Vec<u8>, mut through: &mut u8, mut boxed: Box<u8>, mut pair: (u8, Option<u8>)) -> usize { // { dg-warning ".unused_mut." }
    *through = 1;
    *boxed = 1;
    list.push(*boxed);
    if let Some(ref mut inner) = pair.1 { *inner = 0; }
    let mut once; // { dg-warning ".unused_mut." }
    if list.is_empty() { once = 1 } else { once = 2 }
    let mut often;
    loop { often = once; if often > 0 { break; } }
    let mut count = 0;
    let mut bump = || count += 1;
    bump();
    let mut read = || count; // { dg-warning ".unused_mut." }
    read() + often
}

pub async fn arguments((left, _): (u8, u8), mut plain: u8, idle: u8) -> u8 { // { dg-warning ".unused_variables." } // { dg-warning ".unused_mut." }
    left + plain
}
