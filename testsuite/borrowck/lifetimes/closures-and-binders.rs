// { dg-options "--edition 2021 --crate-type=lib -w" }

fn with_any(_: impl Fn(&str) -> &str) {}

fn input_escapes() {
    let mut kept = None;
    let mut keep = |text: &str| kept = Some(text); // { dg-error ".E0521." }
}

fn output_is_not_tied_to_the_input() {
    let same = |text: &str| text; // { dg-error "lifetime may not live long enough" }
}

fn one_lifetime_for_all_calls() {
    let show = |text| println!("{text}");
    {
        let first = String::new();
        show(&first); // { dg-error ".E0597." }
    }
    show(&String::new());
}

fn chosen_too_early() {
    let same = |text| text;
    with_any(same); // { dg-error "not general enough" }
}

fn capture_escapes(mut count: u32) {
    let _ = || &mut count; // { dg-error "cannot escape" }
}

fn only_static(text: &'static str) -> usize {
    text.len()
}

fn less_general_pointer() {
    let measure: fn(&str) -> usize = only_static; // { dg-error ".E0308." }
}

fn through_a_pointer_in_a_variable(pick: fn(&str) -> &str) -> usize {
    let pickers = vec![pick];
    let picked = pickers[0](&String::new()); // { dg-error ".E0716." }
    picked.len()
}

fn through_an_object(pick: Box<dyn Fn(&String) -> &str>) -> usize {
    let moved = pick;
    let text = String::new();
    let picked = moved(&text);
    drop(text); // { dg-error ".E0505." }
    picked.len()
}

fn bound_passed_to_the_maker<T: Send>(value: T) {
    let _ = || std::thread::spawn(|| drop(value)); // { dg-error ".E0310." }
}

trait Visit<'de> {}

fn accepted(text: &str, each: fn(&mut dyn Visit<'_>), visitor: &mut dyn Visit<'_>) {
    with_any(|text| text.trim());
    let stored: Box<dyn Fn(&str) -> &str> = Box::new(|text| &text[1..]);
    let narrowed: fn(&'static str) -> &'static str = |text| text;
    let lengths = |a: &str, b: &&str| a.len() + b.len();
    lengths(stored(&String::new()), &text);
    lengths(narrowed(""), &"");
    each(visitor);
    std::thread::scope(|scope| {
        scope.spawn(|| text.len());
    });
}
