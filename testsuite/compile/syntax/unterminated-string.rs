fn main() {
    let text = "never closed; // { dg-error {E0765} }
}
