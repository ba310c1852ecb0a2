// { dg-options "--edition 2021" }
fn main() {
    let mut pairs = Vec::new();
    'outer: for a in 0..5 {
        for b in 1..=a {
            if b == 2 { continue 'outer; }
            if a == 4 { break 'outer; }
            pairs.push((a, b));
        }
    }
    assert_eq!(pairs, [(1, 1), (2, 1), (3, 1)]);

    let mut sum = 0;
    while let Some((a, b)) = pairs.pop() { sum = sum * 10 + a + b; }
    assert_eq!(sum, 432);

    let mut steps = 0;
    while { steps += 1; steps < 3 } {}
    assert_eq!(steps, 3);

    let text = "abcdef";
    assert_eq!([&text[..], &text[4..], &text[..2], &text[..=2], &text[1..2]], ["abcdef", "ef", "ab", "abc", "b"]);
}
