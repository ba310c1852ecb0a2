// { dg-options "--edition 2021" }
use std::hash::{BuildHasher, RandomState};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
enum Suit {
    #[default]
    Clubs,
    Hearts,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Card<T> {
    Joker,
    Number(T, Suit),
    Face { name: String },
}

#[derive(Debug, Clone, PartialEq, Default)]
struct Hand {
    cards: Vec<Card<u8>>,
    trump: Suit,
}

fn main() {
    let mut hand = Hand::default();
    hand.cards = vec![Card::Face { name: "king".into() }, Card::Number(3, Suit::Hearts), Card::Joker];
    let unsorted = hand.clone();
    hand.cards.sort();
    assert_ne!(hand, unsorted);
    assert_eq!(format!("{hand:?}"), r#"Hand { cards: [Joker, Number(3, Hearts), Face { name: "king" }], trump: Clubs }"#);
    assert_eq!(format!("{:#?}", hand.cards[1]), "Number(\n    3,\n    Hearts,\n)");
    assert!(Card::Number(3, Suit::Clubs) < hand.cards[1]);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(&hand.cards[0]), hasher.hash_one(&unsorted.cards[2]));
    assert_ne!(hasher.hash_one(Suit::Clubs), hasher.hash_one(Suit::Hearts));
}
