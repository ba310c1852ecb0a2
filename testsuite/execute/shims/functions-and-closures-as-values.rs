// { dg-options "--edition 2021" }
use std::cell::RefCell;

thread_local!(static LOG: RefCell<String> = RefCell::new(String::new()));

fn note(letter: char) {
    LOG.with(|log| log.borrow_mut().push(letter));
}

fn taken() -> String {
    LOG.with(|log| log.take())
}

struct Noisy(char);

impl Drop for Noisy {
    fn drop(&mut self) {
        note(self.0);
    }
}

fn double(value: i32) -> i32 { value * 2 }
fn once<R>(function: impl FnOnce(i32) -> R) -> R { function(4) }
fn shared<R>(function: &dyn Fn(i32) -> R) -> R { function(5) }

trait Speak {
    fn speak(&self) -> i32 { 9 }
}
impl Speak for () {}

fn main() {
    assert_eq!((once(double), shared(&double), once(double as fn(i32) -> i32)), (8, 10, 8));
    assert_eq!((once(Some), shared(&Some)), (Some(4), Some(5)));
    let subtract: fn(i32, i32) -> i32 = |a, b| a - b;
    assert_eq!(subtract(5, 3), 2);
    let speak: fn(&(dyn Speak + 'static)) -> i32 = <dyn Speak>::speak;
    assert_eq!(speak(&()), 9);

    let owned = Noisy('a');
    once(move |_| { let _borrowed = &owned; note('.') });
    let owned = Noisy('b');
    let boxed: Box<dyn FnOnce(char)> = Box::new(move |letter| { note(letter); drop(owned) });
    boxed(',');
    assert_eq!(taken(), ".a,b");

    let text = String::from("text");
    let (length, copy) = (move || text.len(), (String::from("x"), 1).clone());
    assert_eq!((length.clone()(), length(), copy.0.len()), (4, 4, 1));
}
