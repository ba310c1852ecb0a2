fn main() {
    let mark = b'+; // { dg-error {E0763} }
}
