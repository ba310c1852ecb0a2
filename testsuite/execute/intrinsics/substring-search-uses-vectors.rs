// { dg-options "--edition 2021" }
fn main() {
    let text = "abcdefghij".repeat(20) + "needle" + &"z".repeat(40);
    assert!(text.contains("needle") && text.contains("jneed") && text.contains("zz"));
    assert!(!text.contains("needles") && !text.contains("ja b"));
}
