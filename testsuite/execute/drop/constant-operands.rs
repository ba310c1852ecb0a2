// { dg-options "--edition 2021 -w" }
use std::cell::RefCell;

thread_local!(static DROPPED: RefCell<Vec<u8>> = RefCell::new(Vec::new()));

struct Token(u8);
impl Drop for Token {
    fn drop(&mut self) {
        DROPPED.with_borrow_mut(|log| log.push(self.0));
    }
}
const ONE: Token = Token(1);

fn pair(_: Token, _: u8) {}
fn fails() -> u8 {
    std::panic::resume_unwind(Box::new(()))
}

fn main() {
    // Each mention of a constant is a value, which is dropped if a later operand jumps away or panics.
    loop {
        pair(ONE, break);
    }
    assert!(std::panic::catch_unwind(|| (Token(2), ONE, fails())).is_err());
    // An empty array makes no copy.
    drop([ONE; 0]);
    assert_eq!(DROPPED.take(), [1, 1, 2]);
}
