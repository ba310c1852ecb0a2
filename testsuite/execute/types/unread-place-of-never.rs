// { dg-options "--edition 2021" }
// { dg-output "went on" }
#![feature(never_type)]

fn main() {
    let byte = 3u8;
    let nowhere = &raw const byte as *const !;
    unsafe {
        let _: ! = *nowhere;
    }
    unsafe {
        let _ = *nowhere;
    }
    let again = unsafe { &raw const *nowhere };
    assert_eq!(again, nowhere);
    println!("went on");
}
