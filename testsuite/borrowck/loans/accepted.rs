// { dg-options "--edition 2021 --crate-type=lib" }
#![allow(warnings)]

use std::any::Any;
use std::cell::{Ref, RefCell};
use std::collections::HashMap;
use std::fmt::Debug;

struct List(i32, Option<Box<List>>);

fn last(mut list: &mut List) -> &mut i32 {
    while let Some(next) = &mut list.1 {
        list = next;
    }
    panic!()
}

fn non_lexical(map: &mut HashMap<i32, String>, mut pair: (String, String)) {
    match map.get_mut(&1) {
        Some(text) => text.push('a'),
        None => drop(map.insert(1, String::new())),
    }
    let (first, second) = (&mut pair.0, &mut pair.1);
    std::mem::swap(first, second);
    let mut both = [|| pair.0.clear()];
    pair.1.clear();
    both[0]();
}

fn two_phases(mut list: Vec<usize>, mut number: usize) {
    list.push(list.len());
    list[0] += list[1];
    let unique = &mut number;
    drop((*unique, &number));
}

fn guard(mut option: Option<i32>) {
    let seen;
    match option {
        Some(ref mut inner) if *inner > 0 => *inner = 1,
        Some(ref mut inner) if { seen = &*inner; true } => drop(*seen),
        _ => {}
    }
}

fn may_dangle() {
    let mut list = Vec::new();
    let mut map = HashMap::new();
    let value = 1;
    list.push(Box::new(&value));
    map.insert(&value, std::rc::Rc::new(&value));
}

fn any_lifetime(function: fn(&i32) -> &i32, object: Box<dyn Fn(&i32)>) {
    let copy = function;
    for value in 0..2 {
        object(copy(&value));
    }
}

fn uncaptured(text: &str) -> impl Debug {
    text.len()
}

fn objects<'a>(any: &'a dyn Any, cell: &'a RefCell<i32>, boxed: &'a mut Box<dyn Debug>) -> (Ref<'a, dyn Debug>, &'a mut dyn Debug) {
    any.downcast_ref::<i32>();
    let length = uncaptured(&String::new());
    drop(length);
    (Ref::map(cell.borrow(), |_| &1 as &dyn Debug), &mut **boxed)
}

fn scoped(mut values: Vec<i32>) {
    std::thread::scope(|scope| {
        scope.spawn(|| values.push(1));
    });
}

fn through_raw_pointers<'a>(boxed: Box<dyn Debug + 'a>) -> Box<dyn Debug> {
    unsafe { Box::from_raw(Box::into_raw(boxed) as *mut (dyn Debug + 'static)) }
}
