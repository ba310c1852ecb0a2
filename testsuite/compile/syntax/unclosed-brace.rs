fn first(ready: bool) {
    if ready { // { dg-note "this brace" }
        println!("ready");
} // { dg-note "indented differently" }

// { dg-note "never closed" "" { target *-*-* } 1 }
// { dg-error "unclosed delimiter" "" { target *-*-* } .+1 }
fn main() {}
