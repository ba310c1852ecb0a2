enum Step {
    First = Step::Third as isize * 2,
    Second = 4,
    Third,
}

fn main() {
    assert_eq!([Step::First as u8, Step::Second as u8, Step::Third as u8], [10, 4, 5]);
}
