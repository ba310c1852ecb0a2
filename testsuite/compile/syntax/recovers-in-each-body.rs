fn first() {
    let x = 1 // { dg-error "expected .;., found keyword .let." }
    let y = 2;
}

impl S {
    fn second(x) {} // { dg-error "expected .:." }
}

fn main() {
    if x == S { a: 1 } {} // { dg-error "struct literal is not allowed here" }
}
