fn main() {
    let mark = '+; // { dg-error {E0762} }
}
