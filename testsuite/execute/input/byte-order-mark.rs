fn main() { let first = column!();
    // The file starts with a byte-order mark, which takes no column.
    assert_eq!(first, 25);
}
