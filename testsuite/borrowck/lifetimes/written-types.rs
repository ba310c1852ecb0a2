// { dg-options "--edition 2021 --crate-type=lib -w" }

struct Label<'a> {
    text: &'a str,
}

impl<'a> Label<'a> {
    const EMPTY: &'a str = "";

    fn new(text: &'a str) -> Self {
        Label { text }
    }

    fn through_self(&self) {
        let local = String::new();
        Self { text: &local }; // { dg-error ".E0597." }
    }

    fn through_a_call(&self) {
        let local = String::new();
        Self::new(&local); // { dg-error ".E0597." }
    }
}

fn in_a_turbofish(number: u8) {
    drop::<&'static u8>(&number); // { dg-error ".E0597." }
}

fn in_a_method(number: u8) {
    Some(0).map::<&'static u8, _>(|_| &number); // { dg-error ".E0597." }
}

fn in_a_cast(number: u8) {
    let _ = &number as &'static u8; // { dg-error ".E0597." }
}

fn in_a_tuple_pattern(number: u8) {
    let (_, _kept): (&u8, &'static u8) = (&0, &number); // { dg-error ".E0597." }
}

fn in_a_struct_pattern(text: String) {
    let label = Label { text: &text }; // { dg-error ".E0597." }
    let Label::<'static> { .. } = label;
}

fn in_a_variant(number: u8) {
    let _ = Some::<&'static u8>(&number); // { dg-error ".E0597." }
}

fn in_a_constant<'a>() -> &'static str {
    Label::<'a>::EMPTY // { dg-error "lifetime may not live long enough" }
}

fn ill_formed<T>() {
    let _: Option<&'static T> = None; // { dg-error ".E0310." }
}

fn in_a_type_without_lifetimes(number: u8) {
    struct Forever(&'static u8);
    Forever(&number); // { dg-error ".E0597." }
}

fn left_to_inference(number: u8) {
    let (first, second): (&u8, _) = (&number, Label::<'_>::new(""));
    let boxed: Box<dyn Fn() -> u8> = Box::new(|| *first);
}
