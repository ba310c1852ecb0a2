// { dg-options "--edition 2021 --test" }
// { dg-output "test result: ok. 3 passed; 0 failed; 1 ignored" }
fn main() { panic!("the harness replaces this") }

#[test]
fn returns_a_result() -> Result<(), String> { Ok(()) }

#[core::prelude::v1::test]
#[ignore = "too slow"]
fn ignored() { panic!() }

mod private {
    mod deeper {
        macro_rules! generate { () => { #[test] fn generated() { assert!(cfg!(test)) } } }
        generate!();

        #[test]
        #[should_panic(expected = "a \"quoted\" reason")]
        fn panics() { panic!("for a \"quoted\" reason") }
    }
}
