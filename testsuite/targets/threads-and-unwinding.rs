// Two threads count with atomics of each width and in a thread-local, and each unwinds through a destructor to a catch.
// { dg-do run }
#![allow(dead_code)]
#![feature(no_core, lang_items, intrinsics, thread_local)]
#![no_core]

#[lang = "sized"]
trait Sized {}
#[lang = "drop"]
trait Drop { fn drop(&mut self); }

extern "rust-intrinsic" {
    fn atomic_xadd_seqcst<T>(cell: *mut T, value: T) -> T;
    fn atomic_min_relaxed<T>(cell: *mut T, value: T) -> T;
    fn atomic_cxchg_seqcst_seqcst<T>(cell: *mut T, old: T, new: T) -> (T, bool);
    fn catch_unwind(body: fn(*mut u8), data: *mut u8, handler: fn(*mut u8, *mut u8)) -> i32;
}

extern "C" {
    fn pthread_create(thread: *mut usize, attributes: usize, start: extern "C" fn(usize) -> usize, argument: usize) -> i32;
    fn pthread_join(thread: usize, result: *mut usize) -> i32;
}

extern "C-unwind" {
    fn swarf_raise(exception: *mut u8) -> u32;
}

#[repr(C)]
struct Counters(u8, i8, u16, u32, usize);

static mut SHARED: Counters = Counters(0, 0, 0, 0, 0);
#[thread_local]
static mut OWN: usize = 7;

struct Guard(usize, f64);

impl Drop for Guard {
    fn drop(&mut self) { unsafe { OWN += self.0 + self.1 as usize } }
}

#[inline(never)]
fn fail(exception: *mut u8) {
    let _guard = Guard(exception as usize, 30.0);
    unsafe { swarf_raise(exception) };
}

extern "C" fn work(step: usize) -> usize {
    unsafe {
        let mut round = 0;
        while round < 1000 {
            atomic_xadd_seqcst(&raw mut SHARED.0, 1);
            atomic_xadd_seqcst(&raw mut SHARED.2, 3);
            atomic_xadd_seqcst(&raw mut SHARED.3, 0x10_0000);
            atomic_xadd_seqcst(&raw mut SHARED.4, step);
            round += 1;
        }
        atomic_min_relaxed(&raw mut SHARED.1, -(step as i8));
        let caught = catch_unwind(fail, step as *mut u8, |_, exception| OWN += 1000 * exception as usize);
        OWN * caught as usize
    }
}

fn main() -> i32 {
    unsafe {
        let (mut thread, mut theirs) = (0, 0);
        pthread_create(&mut thread, 0, work, 2);
        let ours = work(1);
        pthread_join(thread, &mut theirs);
        if ours != 1038 || theirs != 2039 { return 1; }
        let Counters(byte, least, short, int, word) = SHARED;
        if byte != 208 || least != -2 || short != 6000 || int != 2000 << 20 || word != 3000 { return 2; }
        if !atomic_cxchg_seqcst_seqcst(&raw mut SHARED.1, -2, 5).1 || SHARED.0 != 208 || SHARED.1 != 5 { return 3; }
    }
    0
}
