//! Values that write their names to a log when they are dropped.
#![allow(dead_code)]

use std::cell::RefCell;

thread_local!(static LOG: RefCell<String> = RefCell::new(String::new()));

pub fn note(text: &str) {
    LOG.with(|log| log.borrow_mut().push_str(text));
}

/// Checks what was logged since the last call.
#[track_caller]
pub fn expect(wanted: &str) {
    assert_eq!(LOG.with(|log| log.take()), wanted);
}

/// One whose name is "!" panics when it is dropped.
pub struct D(pub &'static str);

impl D {
    pub fn get(&self) -> Option<i32> {
        Some(1)
    }
    pub fn is(&self, answer: bool) -> bool {
        answer
    }
}

impl Drop for D {
    fn drop(&mut self) {
        note(self.0);
        if self.0 == "!" {
            fail()
        }
    }
}

pub fn fail<T>() -> T {
    std::panic::resume_unwind(Box::new(()))
}

pub fn panics(work: impl FnOnce()) {
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).is_err());
}
