// { dg-options "--edition 2021" }
use std::collections::HashMap;

#[derive(PartialEq, Eq, Hash)]
#[repr(align(64))]
struct Aligned(u8);

fn main() {
    let mut map = HashMap::new();
    let mut capacities = vec![map.capacity()];
    for key in 0..100 {
        map.insert(Aligned(key), ());
        capacities.push(map.capacity());
    }
    capacities.dedup();
    assert_eq!(capacities, [0, 3, 7, 14, 28, 56, 112]);
    assert!(map.keys().all(|key| key as *const Aligned as usize % 64 == 0));
    map.clear();
    assert_eq!(map.capacity(), 112);
    assert!(map.try_reserve(usize::MAX).is_err());
    map.shrink_to_fit();
    assert_eq!(map.capacity(), 0);

    // Deleted slots are reclaimed, so a table of steady size stops growing.
    let mut window = HashMap::new();
    for key in 0..5000 {
        window.insert(key, key);
        window.remove(&(key - 20));
    }
    assert!(window.capacity() <= 56);
}
