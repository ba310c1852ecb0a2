// { dg-options "--edition 2021" }
const fn after(steps: &[isize]) -> u16 {
    let row = [10u16, 11, 12, 13];
    let mut at = row.as_ptr().wrapping_add(1);
    let mut done = 0;
    while done < steps.len() {
        at = at.wrapping_offset(steps[done]);
        done += 1;
    }
    unsafe { *at }
}

const FAR: isize = isize::MAX / 4;
const THERE_AND_BACK: u16 = after(&[FAR, 2, -FAR]);
const ROUND: u16 = after(&[isize::MAX]);

fn main() {
    assert_eq!((THERE_AND_BACK, ROUND), (13, 10));
}
