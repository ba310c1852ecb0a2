fn positive<const N: usize>() {
    if false {
        const { assert!(N > 0) } // { dg-error ".E0080." }
    }
}

fn main() {
    positive::<0>();
}
