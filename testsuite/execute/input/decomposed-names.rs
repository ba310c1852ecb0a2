// Each name is declared in NFD and used in NFC. Strings are left as they are.
fn café() -> u8 {
    7
}

fn main() {
    let naïve = café();
    assert_eq!(format!("{naïve}"), "7");
    assert_ne!("é", "é");
}
