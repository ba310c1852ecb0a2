// { dg-options "--edition 2021" }
fn twice(_: impl Fn()) {}
fn send(_: impl Send) {}

fn only_once(text: String) {
    let consume = || drop(text); // { dg-error "must be .Fn., but is only .FnOnce..* .E0525." }
    twice(consume);
}

fn not_send(shared: std::rc::Rc<u8>) {
    send(move || drop(shared)); // { dg-error "cannot be sent" }
}

fn pointer(value: u8) -> fn() -> u8 {
    || value // { dg-error ".E0308." }
}

fn main() {}
