// { dg-options "--edition 2021 --crate-type=lib -w" }
struct Point { x: u8, y: u8 }
impl Point { fn new(_: u8) {} }
fn count(o: Option<u8>) { if let Some(_, _) = o {} } // { dg-error ".E0023." }
fn twice(p: Point) { let Point { x: _, x: _, .. } = p; } // { dg-error ".E0025." }
fn stray(p: Point) { let Point { z: _, .. } = p; } // { dg-error ".E0026." }
fn missing(p: Point) { let Point { x: _ } = p; } // { dg-error ".E0027." }
fn range(s: &str) { if let "a"..="z" = s {} } // { dg-error ".E0029." }
fn function(p: Point) { let Point::new(_) = p; } // { dg-error ".E0164." }
fn length(a: [u8; 3]) { let [_, _] = a; } // { dg-error ".E0527." }
fn least(a: [u8; 1]) { let [_, _, ..] = a; } // { dg-error ".E0528." }
fn not_array(n: u8) { let [_] = n; } // { dg-error ".E0529." }
fn generic<const N: usize>(a: [u8; N]) { if let [_, ..] = a {} } // { dg-error ".E0730." }
fn tuple(t: (u8, u8)) { let (_, _, _) = t; } // { dg-error ".E0308." }
