//! rayon: sums, sorts and searches on several threads.

use rayon::prelude::*;
use std::collections::BTreeMap;
use std::panic;
use std::sync::atomic::{AtomicUsize, Ordering};

fn steps(mut number: u64) -> u32 {
    let mut count = 0;
    while number > 1 {
        number = if number % 2 == 0 { number / 2 } else { 3 * number + 1 };
        count += 1;
    }
    count
}

fn fibonacci(index: u32) -> u64 {
    if index < 2 {
        return index.into();
    }
    let (first, second) = rayon::join(|| fibonacci(index - 1), || fibonacci(index - 2));
    first + second
}

fn main() {
    println!("{:?}", (1..20_000_u64).into_par_iter().map(|number| (steps(number), number)).max());
    let mut numbers: Vec<u64> = (0..50_000_u64).into_par_iter().map(|number| number * 7919 % 10_007).collect();
    numbers.par_sort_unstable();
    println!("{:?} {}", &numbers[24_998..25_002], numbers.par_chunks(100).map(|chunk| chunk[0]).sum::<u64>());
    println!("{:?}", numbers.par_iter().position_first(|&number| number > 9000));
    let lengths: BTreeMap<&str, usize> = "many hands make light work".par_split(' ').map(|word| (word, word.len())).collect();
    println!("{lengths:?}");

    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let total = AtomicUsize::new(0);
    pool.scope(|scope| {
        for amount in 1..=10 {
            let total = &total;
            scope.spawn(move |_| _ = total.fetch_add(amount, Ordering::Relaxed));
        }
    });
    println!("{total:?} {:?}", pool.install(|| (rayon::current_num_threads(), fibonacci(18))));

    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(|| (0..100).into_par_iter().for_each(|number| assert!(number != 57, "fifty-seven")));
    println!("{:?}", outcome.unwrap_err().downcast_ref::<&str>());
}
