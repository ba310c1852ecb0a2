// { dg-options "--edition 2021" }

fn receiver(text: &str) -> impl Fn() -> usize + '_ {
    || text.len()
}

fn argument(text: &str) -> impl Fn() -> String + '_ {
    || str::to_uppercase(text)
}

fn main() {
    let (length, shout) = (receiver("four"), argument("hey"));
    assert_eq!((length(), shout().as_str()), (4, "HEY"));
}
