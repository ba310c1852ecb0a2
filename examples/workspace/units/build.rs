//! Turns `lengths.txt` into a table in Rust.

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo:rerun-if-changed=lengths.txt");
    let wants_imperial = env::var_os("CARGO_FEATURE_IMPERIAL").is_some();
    let mut rows = String::new();
    for line in fs::read_to_string("lengths.txt").unwrap().lines() {
        let [system, name, millimetres] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("cannot read {line:?}") };
        if system == "metric" || wants_imperial {
            rows += &format!("({name:?}, {millimetres}_f64), ");
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("lengths.rs"), format!("&[{rows}]")).unwrap();
}
