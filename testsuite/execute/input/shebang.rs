#!/usr/bin/env -S swarf run
fn main() {
    assert_eq!(line!(), 3);
}
