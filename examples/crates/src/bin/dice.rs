//! rand: a seeded generator, whose ChaCha rounds use the widest vectors that the processor has.

use rand::distributions::{Alphanumeric, Uniform, WeightedIndex};
use rand::prelude::*;

fn main() {
    let mut generator = StdRng::seed_from_u64(2024);
    println!("{:x} {:?}", generator.next_u64(), generator.gen::<(u8, bool, f64, [i16; 3])>());

    let mut counts = [0; 11];
    let die = Uniform::new_inclusive(1, 6);
    for _ in 0..10_000 {
        counts[die.sample(&mut generator) + generator.gen_range(1..=6) - 2] += 1;
    }
    println!("{counts:?}");

    let mut cards: Vec<u32> = (1..=12).collect();
    cards.shuffle(&mut generator);
    println!("{cards:?} {:?}", cards.choose_multiple(&mut generator, 3).collect::<Vec<_>>());
    let weights = WeightedIndex::new([0.5, 3.0, 1.5]).unwrap();
    println!("{:?}", weights.sample_iter(&mut generator).take(10).collect::<Vec<_>>());
    println!("{}", generator.sample_iter(Alphanumeric).take(20).map(char::from).collect::<String>());

    // This one is seeded by the system.
    println!("{}", (0..100).map(|_| thread_rng().gen_range(10.0..20.0)).all(|value: f32| (10.0..20.0).contains(&value)));
}
