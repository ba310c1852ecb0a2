// { dg-options "--edition 2021 -w" }
fn main() {
    let (name, pair) = ("x", (1, 2));
    println!("first line
        second {nmae}"); // { dg-error "17: cannot find value .nmae." }
    println!("{} {{}}
        {}", name); // { dg-error "needs 2 positional arguments" }
    println!("{pair.0}"); // { dg-error "invalid format string" }
    println!("%s", name); // { dg-error "never used" }
    // { dg-message "not .%d" "" { target *-*-* } .-1 }
    println!(name); // { dg-error "must be a string literal" }
}
