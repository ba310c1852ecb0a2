// { dg-options "--edition 2021 --crate-type=lib -w" }

fn both_ends_of_one_pattern(items: &mut [u8]) {
    if let [first, .., last] = items {
        std::mem::swap(first, last);
    }
}

fn both_ends_of_two_patterns(items: &mut [u8]) {
    let [first, ..] = items else { return };
    let [.., last] = items else { return }; // { dg-error ".E0499." }
    std::mem::swap(first, last);
}

fn changed_by_its_index<'a>(mut rows: &'a [&'a [u8]], others: &'a [&'a [u8]]) -> u8 {
    rows[1][{ rows = others; 0 }] // { dg-error ".E0510." }
}

fn never_used() {
    let dangling = {
        let short = 1;
        &short // { dg-error ".E0597." }
    };
}

struct Noisy<T>(T);

impl<T> Drop for Noisy<T> {
    fn drop(&mut self) {}
}

trait Wrapped {
    type Wrapper;
}

impl<T> Wrapped for T {
    type Wrapper = Noisy<T>;
}

struct Indirect<T: Wrapped>(T::Wrapper);

fn destructor_behind_an_associated_type() {
    let holder: Indirect<&u8>;
    let short = 1;
    holder = Indirect(Noisy(&short)); // { dg-error ".E0597." }
}

fn moved_by_a_guard(text: Option<String>) {
    match text {
        Some(inner) if { drop(inner); true } => {} // { dg-error ".E0507." }
        _ => {}
    }
}

enum Level {
    Low,
}

fn moved_by_a_cast(level: &Level) -> u8 {
    *level as u8 // { dg-error ".E0507." }
}

fn one_error_for_a_match(pair: &(String, String)) {
    match *pair { // { dg-error ".E0507." }
        (first,
         second) => {}
    }
}

fn one_error_for_a_missing_mut() {
    let items = Vec::new(); // { dg-error ".E0596." }
    items.push(1);
    items.push(2);
    drop(items);
    drop(items); // { dg-error ".E0382." }
}

const TABLE: [u8; 2] = [1, 2];

fn element_of_a_constant(index: usize) -> &'static u8 {
    &TABLE[index]
}

enum Doubling<T> {
    End,
    More(T, Box<Doubling<(T, T)>>),
}

fn endless_drop(value: Doubling<u8>) {} // { dg-error ".E0320." }

async fn held_by_the_future_of_a_closure() {
    let length = async |text: &String| text.len();
    let text = String::new();
    let future = length(&text);
    drop(text); // { dg-error ".E0505." }
    future.await;
}
