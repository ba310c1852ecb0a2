fn main() {
    let text = r##"one sign short"#; // { dg-error {E0748} }
}
