fn main() {
    let text = b"never closed; // { dg-error {E0766} }
}
