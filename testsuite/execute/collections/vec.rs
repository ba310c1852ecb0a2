// { dg-options "--edition 2021" }
fn main() {
    let mut values: Vec<i32> = Vec::new();
    for n in 0..10 {
        values.push(n * n);
    }
    assert_eq!((values.len(), values.pop(), values.remove(0)), (10, Some(81), 0));
    values.insert(2, -1);
    values.retain(|n| n % 2 != 0);
    assert_eq!(values, [1, -1, 9, 25, 49]);
    values.extend_from_slice(&[49, 49, 3]);
    values.dedup();
    assert_eq!(values.drain(1..3).collect::<Vec<_>>(), [-1, 9]);
    assert_eq!(values.split_off(2), [49, 3]);
    values.splice(0..1, [7, 8]);
    assert_eq!(values, [7, 8, 25]);

    let mut grid = vec![vec![0u8; 3]; 2];
    grid[1][2] = 5;
    assert_eq!(grid.concat(), [0, 0, 0, 0, 0, 5]);
    assert_eq!(vec![(); 1000].into_iter().count(), 1000);
    let boxed: Box<[String]> = vec!["a".to_string(), "b".to_string()].into_boxed_slice();
    assert_eq!(boxed.join("-"), "a-b");
}
