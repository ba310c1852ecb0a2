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

use std::mem::size_of_val;

struct Guarded(Noisy, u64);

impl Drop for Guarded {
    fn drop(&mut self) {}
}

fn main() {
    {
        let pair = (Noisy('a'), Noisy('b'));
        drop(move || { let _second = &pair.1; });
        let pair = (Noisy('c'), Noisy('d'));
        drop(|| { let (_, _moved) = pair; });
        note('.');
    }
    assert_eq!(taken(), "bd.ca");

    let mut point = (1, 2);
    let mut shift = || point.0 += 10;
    point.1 += 1;
    shift();
    assert_eq!(point, (11, 3));

    let word = size_of_val(&&point);
    assert_eq!(size_of_val(&|| point.0 + point.1), 2 * word);
    assert_eq!(size_of_val(&|| { let _ = point; }), 0);
    let shared = &point;
    assert_eq!(size_of_val(&|| shared.0 + shared.1), word);

    let guarded = Guarded(Noisy('g'), 5);
    assert_eq!(size_of_val(&move || guarded.1), 8);
    drop(move || { let _inner = &guarded.0; });
    assert_eq!(taken(), "g");
}
