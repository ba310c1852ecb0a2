// { dg-options "-w" }
fn main() {
    println!(“hello, {}”, 1); // { dg-error "U.201C., a curly quote" }
    let letter: char = ‘x’; // { dg-error "a curly quote" }
    let spaced = 1; // { dg-error "U.00A0, a no-break space" }
    let difference = spaced – 1； // { dg-error "a dash|a full-width sign" }
}
