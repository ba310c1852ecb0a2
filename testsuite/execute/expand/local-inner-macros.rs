// { dg-options "--edition 2021" }
#[macro_export(local_inner_macros)]
macro_rules! outer { ($e:expr) => { (helper!(), $e) } }

mod elsewhere {
    #[macro_export]
    macro_rules! helper { () => { 1 } }
}

fn main() {
    macro_rules! helper { () => { 2 } }
    assert_eq!(outer!(helper!()), (1, 2));
}
