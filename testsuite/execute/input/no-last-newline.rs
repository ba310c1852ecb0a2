// { dg-output "^whole" }
fn main() {
    println!("whole");
} // The file ends inside this comment.