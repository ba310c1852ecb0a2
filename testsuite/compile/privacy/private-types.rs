// { dg-options "--edition 2021 --crate-type=lib -w" }
mod vault {
    struct Key;
    pub fn open() -> Key { Key }
    pub struct Door;
    impl Iterator for Door {
        type Item = Key; // { dg-error ".E0446." }
        fn next(&mut self) -> Option<Key> { None }
    }
}

fn outside() { vault::open(); } // { dg-error "is private" }
