// { dg-options "--edition 2021" }
use std::cell::Cell;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::panic::{catch_unwind, AssertUnwindSafe};

thread_local! {
    static LIVE: Cell<i32> = const { Cell::new(0) };
    static FUSE: Cell<i32> = const { Cell::new(-1) };
}

fn burn() {
    assert!(FUSE.replace(FUSE.get() - 1) != 0);
}

#[derive(PartialEq, Eq)]
struct Key(u32);

fn key(number: u32) -> Key {
    LIVE.set(LIVE.get() + 1);
    Key(number)
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        burn();
        self.0.hash(hasher);
    }
}

impl Clone for Key {
    fn clone(&self) -> Key {
        burn();
        key(self.0)
    }
}

impl Drop for Key {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - 1);
    }
}

fn main() {
    let mut map: HashMap<Key, u32> = (0..14).map(|number| (key(number), number)).collect();
    FUSE.set(5);
    assert!(catch_unwind(AssertUnwindSafe(|| map.reserve(100))).is_err());
    FUSE.set(5);
    assert!(catch_unwind(|| map.clone()).is_err());
    assert_eq!(LIVE.get(), 14);
    assert!((0..14).all(|number| map[&key(number)] == number));
    drop(map);
    assert_eq!(LIVE.get(), 0);
}
