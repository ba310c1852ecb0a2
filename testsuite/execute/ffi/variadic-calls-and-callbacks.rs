// { dg-options "--edition 2021" }
use std::ffi::{c_char, c_int, c_void, CStr};

extern "C" {
    fn snprintf(buffer: *mut c_char, size: usize, format: *const c_char, ...) -> c_int;
    fn qsort(base: *mut c_void, count: usize, size: usize, compare: unsafe extern "C" fn(&i32, &i32) -> c_int);
    #[link_name = "strlen"]
    fn length(text: *const c_char) -> usize;
    static environ: *const *const c_char;
}

unsafe extern "C" fn descending(left: &i32, right: &i32) -> c_int { right - left }

fn main() {
    let mut buffer = [0; 64];
    let mut numbers = [2, 9, 4];
    let through_pointer: unsafe extern "C" fn(_, _, _, ...) -> _ = snprintf;
    unsafe {
        through_pointer(buffer.as_mut_ptr(), 64, c"%d %.1f %s %llu".as_ptr(), -1, 2.5, c"three".as_ptr(), u64::MAX);
        assert_eq!(CStr::from_ptr(buffer.as_ptr()), c"-1 2.5 three 18446744073709551615");
        assert_eq!(length(buffer.as_ptr()), 33);
        qsort(numbers.as_mut_ptr().cast(), 3, 4, descending);
        assert!(!environ.is_null());
    }
    assert_eq!(numbers, [9, 4, 2]);
}
