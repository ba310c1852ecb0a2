// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

fn twice(mut value: i32) {
    let first = &mut value;
    let second = &mut value; // { dg-error ".E0499." }
    *first = 1;
}

fn while_iterating(list: &mut Vec<i32>) {
    for element in list.iter().map(|element| element).filter(|_| true) {
        list.push(1); // { dg-error ".E0502." }
    }
}

fn reading(mut value: i32) {
    let unique = &mut value;
    let copy = value; // { dg-error ".E0503." }
    *unique = 1;
}

fn moving(text: String) {
    let word = text.split(' ').next().unwrap();
    drop(text); // { dg-error ".E0505." }
    drop(word);
}

fn assigning(mut number: i32, mut text: String) {
    let both = (&number, &text);
    number = 1; // { dg-error ".E0506." }
    text = String::new(); // { dg-error ".E0506." }
    drop(both);
}

fn two_phases(mut list: Vec<i32>) {
    list.extend(&list); // { dg-error ".E0502." }
}

fn closures(unique: &mut i32, other: &mut i32, third: &mut i32) {
    let mut first = || *unique = 1;
    let mut second = || *unique = 2; // { dg-error ".E0524." }
    first();
    let shared = &*other;
    let mut set = || *other = 1; // { dg-error ".E0500." }
    drop(shared);
    let mut set = || *third = 1;
    let shared = &*third; // { dg-error ".E0501." }
    set();
}
