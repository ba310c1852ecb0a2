fn first<const N: usize>(items: [u8; N]) -> u8 {
    if N == 5 {
        const { assert!(N > 0) } // { dg-error ".E0080." }
    }
    items.len() as u8
}

fn main() {
    first([1]);
    first([]);
}
