// { dg-options "--edition 2021" }
use std::cmp::Reverse;
use std::collections::{BinaryHeap, LinkedList, VecDeque};

fn main() {
    let mut ring = VecDeque::with_capacity(4);
    for n in 0..10 {
        ring.push_back(n);
        if n % 3 == 0 {
            ring.pop_front();
        }
    }
    ring.push_front(-1);
    assert_eq!(ring.make_contiguous(), [-1, 4, 5, 6, 7, 8, 9]);

    let mut heap: BinaryHeap<_> = [5, 1, 8, 3].into_iter().map(Reverse).collect();
    heap.push(Reverse(2));
    assert_eq!(std::iter::from_fn(|| heap.pop()).map(|Reverse(n)| n).collect::<Vec<_>>(), [1, 2, 3, 5, 8]);

    let mut list = LinkedList::from(["b", "c"]);
    list.push_front("a");
    list.append(&mut LinkedList::from(["d"]));
    assert_eq!(list.into_iter().rev().collect::<String>(), "dcba");
}
