// { dg-options "--edition 2021" }
use std::cmp::Reverse;

fn main() {
    let mut state = 1u32;
    let mut values: Vec<u32> = (0..500)
        .map(|_| {
            state = state.wrapping_mul(1664525).wrapping_add(1013904223);
            state >> 24
        })
        .collect();
    let mut tagged: Vec<(u32, usize)> = values.iter().copied().zip(0..).collect();
    tagged.sort_by_key(|&(value, _)| value);
    assert!(tagged.windows(2).all(|pair| pair[0] < pair[1]), "the sort is stable");
    values.sort_unstable();
    assert!(values.iter().eq(tagged.iter().map(|(value, _)| value)));
    assert_eq!(values[values.binary_search(&values[77]).unwrap()], values[77]);

    let mut words = ["pear", "fig", "banana", "kiwi"];
    words.sort_by_key(|word| (Reverse(word.len()), *word));
    assert_eq!(words, ["banana", "kiwi", "pear", "fig"]);
    words.rotate_left(1);
    words.reverse();
    assert_eq!(words.chunks(3).map(<[_]>::len).collect::<Vec<_>>(), [3, 1]);
    assert_eq!(words[0], "banana");

    let mut floats = [2.5, -0.0, f64::INFINITY, -7.0];
    floats.sort_by(f64::total_cmp);
    assert_eq!(floats, [-7.0, 0.0, 2.5, f64::INFINITY]);
}
