// { dg-options "--edition 2021" }
// A recursive call gives the opaque type, whose bounds can be used before the body has said what it is.
use std::future::Future;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

struct Tree(u32, Vec<Tree>);

impl Tree {
    fn doubled(&self) -> impl Iterator<Item = u32> + '_ {
        let below = self.1.iter().flat_map(|child| child.doubled().map(|n| n.pow(1) * 2));
        let boxed: Box<dyn Iterator<Item = u32> + '_> = Box::new(below);
        std::iter::once(self.0).chain(boxed)
    }
}

fn digits(n: u32) -> impl IntoIterator<Item = u32> {
    let mut all = Vec::new();
    if n >= 10 {
        for digit in digits(n / 10) {
            all.push(digit.min(9));
        }
    }
    all.push(n % 10);
    all
}

fn first_even(n: u32) -> Option<impl ToString> {
    if n % 2 == 1 {
        return first_even(n + 1);
    }
    if n > 100 { first_even(n / 2) } else { Some(n) }
}

fn last<T: Copy + ToString>(items: &[T]) -> impl ToString {
    if items.len() == 1 { items[0] } else { return last(&items[1..]) }
}

async fn factorial(n: u64) -> u64 {
    if n == 0 { 1 } else { Box::pin(factorial(n - 1)).await.wrapping_mul(n) }
}

fn main() {
    let tree = Tree(1, vec![Tree(2, vec![Tree(3, vec![])])]);
    assert_eq!(tree.doubled().collect::<Vec<_>>(), [1, 4, 12]);
    assert_eq!(digits(407).into_iter().collect::<Vec<_>>(), [4, 0, 7]);
    assert_eq!(first_even(201).unwrap().to_string(), "52");
    assert_eq!(last(&['a', 'b']).to_string(), "b");
    assert_eq!(pin!(factorial(5)).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(120));
}
