//! The compiler waits on a pipe, where it can neither keep time nor learn how a process ended. So the macros run in a
//! second process under an alarm, and the first stays behind to report its end.

use std::process;

use crate::wire::Outgoing;

extern "C" {
    fn alarm(seconds: u32) -> u32;
    fn fork() -> i32;
    fn waitpid(process: i32, status: *mut i32, options: i32) -> i32;
}

/// Returns only in the process that is to run the macros.
pub fn supervise() {
    // SAFETY: there is only one thread as yet.
    let worker = unsafe { fork() };
    if worker <= 0 {
        return;
    }
    let mut status = 0;
    // SAFETY: the pointer is to a live integer.
    unsafe { waitpid(worker, &mut status, 0) };
    match status as u32 & 0x7f {
        0 => Outgoing::new("exited").number(status as u32 >> 8).send(),
        signal => Outgoing::new("killed").number(signal).send(),
    }
    process::exit(0)
}

/// Zero lifts the limit.
pub fn limit_time(seconds: u32) {
    // SAFETY: it only sets a timer.
    unsafe { alarm(seconds) };
}
