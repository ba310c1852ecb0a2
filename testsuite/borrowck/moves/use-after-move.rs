// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

fn in_one_branch(text: String, moves: bool) {
    if moves {
        drop(text);
    }
    text.len(); // { dg-error ".E0382." }
}

fn in_a_loop(text: String) {
    loop {
        drop(text); // { dg-error ".E0382." }
    }
}

fn twice_in_one_call(text: String) -> (String, String) {
    (
        text,
        text, // { dg-error ".E0382." }
    )
}

fn partly(pair: (String, String)) {
    drop(pair.0);
    drop(&pair.1);
    drop(pair); // { dg-error ".E0382." }
}

fn into_a_closure(text: String) {
    let closure = move || text.len();
    drop(text); // { dg-error ".E0382." }
}

fn a_field_of_what_is_gone(mut pair: (String, i32)) {
    drop(pair);
    pair.1 = 1; // { dg-error ".E0382." }
}

fn overlapping_elements(array: [String; 3]) {
    let [first, ..] = array;
    let [.., last] = array;
    let [_, rest @ ..] = array; // { dg-error ".E0382." }
}

fn assigned_again(mut boxed: Box<String>, mut pair: (String, i32)) -> (Box<String>, i32, (String, i32)) {
    drop(*boxed);
    *boxed = pair.0;
    pair.0 = String::new();
    (boxed, pair.1, pair)
}
