// { dg-options "--edition 2021" }
use std::collections::{BTreeMap, BTreeSet};

fn main() {
    let mut map = BTreeMap::new();
    for n in 0..300 {
        map.insert(n * 37 % 300, n);
    }
    assert!(map.keys().copied().eq(0..300));
    for key in (0..300).filter(|key| key % 3 != 0) {
        assert!(map.remove(&key).is_some());
    }
    assert_eq!(map.range(10..20).map(|(key, _)| *key).collect::<Vec<_>>(), [12, 15, 18]);
    let upper = map.split_off(&150);
    assert_eq!((map.len(), upper.first_key_value(), map.pop_last()), (50, Some((&150, &150)), Some((147, 231))));

    let letters: BTreeSet<char> = "mississippi".chars().collect();
    assert_eq!(format!("{letters:?}"), "{'i', 'm', 'p', 's'}");
    assert_eq!(letters.difference(&BTreeSet::from(['m', 's'])).collect::<String>(), "ip");
}
