// { dg-output "^Hello, world!\n$" }
fn main() {
    println!("Hello, world!");
}
