// { dg-options "--edition 2021" }
struct Fibonacci(u64, u64);

impl Iterator for Fibonacci {
    type Item = u64;
    fn next(&mut self) -> Option<u64> {
        (self.0, self.1) = (self.1, self.0.checked_add(self.1)?);
        Some(self.0)
    }
}

fn multiples(of: u64) -> Box<dyn Iterator<Item = u64>> {
    Box::new(Fibonacci(0, 1).filter(move |n| n % of == 0))
}

fn main() {
    assert_eq!(Fibonacci(0, 1).count(), 92);
    assert_eq!(multiples(2).take_while(|&n| n < 4_000_000).sum::<u64>(), 4613732);
    let pairs: Vec<_> = (1..=3).flat_map(|a| (a..=3).map(move |b| a * 10 + b)).skip(1).step_by(2).collect();
    assert_eq!(pairs, [12, 22, 33]);
    let (indices, letters): (Vec<usize>, String) = "abc".chars().rev().chain(['z']).enumerate().unzip();
    assert_eq!((indices, letters.as_str()), (vec![0, 1, 2, 3], "cbaz"));
    let totals = [1, 2, 3, 4].into_iter().scan(0, |sum, n| {
        *sum += n;
        Some(*sum)
    });
    assert_eq!(totals.partition::<Vec<_>, _>(|n| n % 2 == 0), (vec![6, 10], vec![1, 3]));
    assert_eq!(["1", "2"].iter().map(|text| text.parse()).collect::<Result<Vec<u8>, _>>(), Ok(vec![1, 2]));
    assert_eq!([Some(2), None].into_iter().product::<Option<i32>>(), None);
    assert_eq!((1u8..).try_fold(1u8, u8::checked_mul), None);
    let mut peekable = [3, 9, 4].iter().cycle().peekable();
    assert_eq!((peekable.next_if_eq(&&3), peekable.by_ref().take(4).max_by_key(|n| *n % 5)), (Some(&3), Some(&9)));
}
