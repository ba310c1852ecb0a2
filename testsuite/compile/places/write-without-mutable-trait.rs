// { dg-options "--edition 2021" }
use std::collections::HashMap;
use std::rc::Rc;

fn write(shared: Rc<Vec<u8>>, mut map: HashMap<u8, u8>) {
    shared.push(1); // { dg-error "dereference of .Rc<.+>. .E0596." }
    map[&1] = 2; // { dg-error "index of .HashMap<.+>. .E0594." }
}

fn main() {}
