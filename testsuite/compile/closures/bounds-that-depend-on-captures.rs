// { dg-options "--edition 2021" }
fn twice(_: impl Fn()) {}
fn send(_: impl Send) {}

fn only_once(text: String) {
    let consume = || drop(text); // { dg-error "only .FnOnce., but it must be .Fn. .E0525." }
    twice(consume);
}

fn not_send(shared: std::rc::Rc<u8>) {
    send(move || drop(shared)); // { dg-error "Send. does not hold" }
}

fn pointer(value: u8) -> fn() -> u8 {
    || value // { dg-error "captures nothing can become a function pointer .E0308." }
}

fn main() {}
