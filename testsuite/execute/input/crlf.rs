// Every line ends in CR LF.
/// So does this one.
fn main() {
    assert_eq!("a
b", "a\nb");
    assert_eq!(r"a
b", "a\nb");
    assert_eq!("a\
                b", "ab");
    assert_eq!(line!(), 10);
}
