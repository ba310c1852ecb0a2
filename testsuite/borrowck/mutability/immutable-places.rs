// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

static LIMIT: i32 = 1;

fn assignments(pair: (i32, i32), shared: &i32, nested: &&mut i32, raw: *const i32, unique: &mut i32) {
    pair.0 = 1; // { dg-error ".E0594." }
    *shared += 1; // { dg-error ".E0594." }
    **nested = 1; // { dg-error ".E0594." }
    unsafe { *raw = 1 }; // { dg-error ".E0594." }
    LIMIT = 2; // { dg-error ".E0594." }
    *unique = 1;
}

fn borrows(list: Vec<i32>, boxed: Box<i32>, option: &Option<i32>) {
    list.push(1); // { dg-error ".E0596." }
    let _ = &mut *boxed; // { dg-error ".E0596." }
    if let Some(ref mut inner) = *option {} // { dg-error ".E0596." }
}

fn closures(fixed: i32, mut count: i32, unique: &mut i32) -> impl Fn() {
    let _ = || fixed = 1; // { dg-error ".E0594." }
    let set = || *unique = 1;
    set(); // { dg-error ".E0596." }
    move || count += 1 // { dg-error ".E0594." }
}
