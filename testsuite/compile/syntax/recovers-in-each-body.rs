struct S {
    a: u8,
}

fn first() {
    let x = 1 // { dg-error "expected .;., found keyword .let." }
    let y = 2;
    let _: (u8, u8) = (x, y);
}

impl S {
    fn second(x) { x + 1 } // { dg-error "expected .:." }
}

fn main() {
    if 1 == S { a: 1 }.a {} // { dg-error "struct literal is not allowed here" }
}
