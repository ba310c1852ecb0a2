// { dg-options "--edition 2021 -O -fverify-ir" }
// A loop that is run without its checks must still stop, and panic, in the round where it would have.
use std::hint::black_box;
use std::panic::{catch_unwind, AssertUnwindSafe};

fn panics(work: impl FnOnce()) -> bool {
    catch_unwind(AssertUnwindSafe(work)).is_err()
}

#[inline(never)]
fn upwards(to: &mut [u32], from: &[u32], start: usize, end: usize) {
    for i in start..end {
        to[i] += from[i.wrapping_sub(1)];
    }
}

#[inline(never)]
fn downwards(values: &mut [u32], gap: usize, low: usize, high: usize) {
    for i in (low..=high).rev() {
        values[i] += values[i.wrapping_sub(gap)];
    }
}

#[inline(never)]
fn signed(values: &mut [u32], start: i32, end: i32) {
    for i in start..end {
        values[(40 - i) as usize] += 1;
    }
}

#[inline(never)]
fn rows(grid: &mut Vec<Vec<u32>>, to: usize, from: usize, count: usize) {
    for j in 0..count {
        grid[to][j] += grid[from][2 * j];
    }
}

/// The loop overwrites the limit that it reads.
#[inline(never)]
fn overwrites(words: &mut [usize], limit: usize, count: usize) {
    for i in 0..count {
        assert!(words[limit] > i);
        words[i] = 0;
    }
}

#[inline(never)]
fn grow(values: &mut Vec<u32>, kept: &mut *mut Vec<u32>, keeps: bool) {
    values.reserve(values.capacity() + 1);
    if keeps {
        *kept = values;
    }
}

fn main() {
    std::panic::set_hook(Box::new(|_| {}));
    let count = |values: &[u32], wanted: u32| values.iter().filter(|&&value| value == wanted).count();
    for length in [0, 1, 7, 8, 9, 31, 32, 33, 50].map(black_box) {
        let mut to = vec![0; length];
        assert_eq!(panics(|| upwards(&mut to, &[1; 31], 1, 40)), true);
        assert_eq!(count(&to, 1), length.clamp(1, 32) - 1);
        assert!(panics(|| upwards(&mut to, &[1; 31], 0, 40)));
        assert_eq!(count(&to, 2), 0);

        let mut values = vec![1; length];
        assert_eq!(panics(|| downwards(&mut values, 3, 3, 30)), length <= 30);
        assert_eq!(count(&values, 2), if length > 30 { 28 } else { 0 });
        let mut values = vec![1; length];
        assert!(panics(|| downwards(&mut values, 3, 0, 30)));
        assert_eq!(count(&values, 2), if length > 30 { 28 } else { 0 });

        let mut values = vec![0; length];
        assert!(panics(|| signed(&mut values, 9, 60)));
        assert_eq!(count(&values, 1), if length > 31 { 32 } else { 0 });

        let mut grid = vec![vec![0; 20], vec![1; length]];
        assert_eq!(panics(|| rows(&mut grid, 0, 1, 20)), length < 39);
        assert_eq!(count(&grid[0], 1), length.div_ceil(2).min(20));
        assert_eq!(panics(|| rows(&mut grid, 0, 2, length)), length > 0);

        let mut words = vec![99; 60];
        assert!(panics(|| overwrites(&mut words, length, 60)));
        assert_eq!(words.iter().filter(|&&word| word == 0).count(), length + 1);
    }

    // A local vector moves when it grows, also through a pointer that a callee has kept.
    let (mut lent, mut given, mut kept) = (vec![0], vec![0], std::ptr::null_mut());
    grow(&mut given, &mut kept, true);
    for i in 0..black_box(100) {
        lent.push(lent[i] + 1);
        unsafe { (*kept).push(i as u32) };
    }
    assert_eq!((lent[100], given[100]), (100, 99));

    let mut records = [[1u64, 2, 3], [4, 5, 6]];
    unsafe {
        let words = black_box(records.as_mut_ptr().cast::<u64>());
        words.add(1).cast::<[u64; 3]>().copy_from(words.cast(), 1);
    }
    assert_eq!(records, [[1, 1, 2], [3, 5, 6]]);
}
