// { dg-options "--edition 2021" }
fn twice(mut action: impl FnMut()) { action(); action(); }

fn main() {
    let mut count = 0;
    let mut bump = || count += 1;
    let mut bump_twice = || { bump(); bump(); };
    bump_twice();
    twice(bump_twice);
    assert_eq!(count, 6);

    let mut copied = move || { count += 1; count };
    assert_eq!((copied(), copied(), count), (7, 8, 6));

    let text = String::from("moved");
    let give = || text;
    let outer = || give().len();
    assert_eq!(outer(), 5);

    let mut items = vec![1];
    let borrowed = &mut items;
    let mut nested = || (0..2).for_each(|item| borrowed.push(item));
    nested();
    assert_eq!(items, [1, 0, 1]);

    let mut slot = Some(String::from("a"));
    (|| if let Some(text) = &mut slot { text.push('b') })();
    assert_eq!((|| match slot { Some(text) => text, None => String::new() })(), "ab");
}
