// { dg-options "--edition 2021" }
// Random operations on a HashMap and on a plain vector must agree, under good and bad hash functions.
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, Hasher, RandomState};
use std::rc::Rc;

/// Sends every key to one of four hashes.
#[derive(Default)]
struct Colliding(u64);

impl Hasher for Colliding {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().map(|&byte| byte as u64).sum();
    }
    fn finish(&self) -> u64 {
        self.0 % 4
    }
}

fn exercise<S: BuildHasher + Clone + Default>(keys: usize) {
    let token = Rc::new(());
    let mut map: HashMap<usize, (u64, Rc<()>), S> = HashMap::default();
    let mut model: Vec<Option<u64>> = vec![None; keys];
    let mut state = keys as u64;
    for step in 0..6000 {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let key = (state >> 40) as usize % keys;
        match (state >> 20) % 1000 {
            0..=399 => assert_eq!(map.insert(key, (step, token.clone())).map(|old| old.0), model[key].replace(step)),
            400..=499 => assert_eq!(map.entry(key).or_insert((step, token.clone())).0, *model[key].get_or_insert(step)),
            500..=849 => assert_eq!(map.remove(&key).map(|old| old.0), model[key].take()),
            850..=989 => assert_eq!(map.get(&key).map(|entry| entry.0), model[key]),
            990..=992 => map = map.clone(),
            993..=995 => map.shrink_to_fit(),
            996..=998 => {
                map.retain(|key, _| key % 3 != 0);
                model.iter_mut().step_by(3).for_each(|slot| *slot = None);
            }
            _ => {
                map.drain().take(2).for_each(|(key, value)| assert_eq!(model[key], Some(value.0)));
                model.fill(None);
            }
        }
        assert_eq!(Rc::strong_count(&token), map.len() + 1);
        assert!(map.capacity() >= map.len());
    }
    assert_eq!(map.iter().count(), model.iter().flatten().count());
    assert!(map.iter().all(|(&key, value)| model[key] == Some(value.0)));
    drop(map.into_iter().next());
    assert_eq!(Rc::strong_count(&token), 1);
}

fn main() {
    for keys in [1, 3, 8, 30, 400] {
        exercise::<RandomState>(keys);
        exercise::<BuildHasherDefault<Colliding>>(keys);
    }
}
