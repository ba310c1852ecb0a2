//! A first program: `swarf run --edition 2021 examples/hello.rs`.

use std::collections::BTreeMap;

fn main() {
    let text = "many small passes make one small compiler of many languages";
    let mut counts = BTreeMap::new();
    for word in text.split_whitespace() {
        *counts.entry(word).or_insert(0) += 1;
    }
    let repeated: Vec<_> = counts.iter().filter(|(_, &count)| count > 1).collect();

    println!("Hello from Swarf and GCC!");
    println!("{} different words, and these repeat: {repeated:?}", counts.len());
}
