// { dg-options "--edition 2021" }
use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

fn main() {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for word in "the cat and the dog and the bird".split(' ') {
        *counts.entry(word.to_string()).or_default() += 1;
    }
    assert_eq!((counts.len(), counts["the"], counts.get("cow")), (5, 3, None));
    match counts.entry("and".into()) {
        Entry::Occupied(entry) => assert_eq!(entry.remove(), 2),
        Entry::Vacant(_) => unreachable!(),
    }
    counts.values_mut().for_each(|count| *count *= 10);
    let copy = counts.clone();
    counts.retain(|_, count| *count > 10);
    assert_eq!(format!("{counts:?}"), r#"{"the": 30}"#);
    assert_ne!(copy, counts);
    assert_eq!(copy.into_values().sum::<usize>(), 60);

    let evens: HashSet<u32> = (0..20).step_by(2).collect();
    let triples: HashSet<u32> = (0..20).step_by(3).collect();
    assert_eq!(&evens & &triples, HashSet::from([0, 6, 12, 18]));
    assert_eq!(evens.union(&triples).count(), 13);
    assert!(HashSet::from([(), ()]).len() == 1);
}
