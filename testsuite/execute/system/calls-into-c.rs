// { dg-options "--edition 2021" }
use std::ffi::{c_char, c_int, c_void, CStr};

#[repr(C)]
struct Division {
    quotient: c_int,
    remainder: c_int,
}

type Compare = unsafe extern "C" fn(*const c_void, *const c_void) -> c_int;

extern "C" {
    fn qsort(base: *mut c_void, count: usize, size: usize, compare: Option<Compare>);
    fn snprintf(buffer: *mut c_char, size: usize, format: *const c_char, ...) -> c_int;
    #[link_name = "div"]
    fn divide(top: c_int, bottom: c_int) -> Division;
}

unsafe extern "C" fn descending(left: *const c_void, right: *const c_void) -> c_int {
    (*right.cast::<i16>()).cmp(&*left.cast()) as c_int
}

fn main() {
    let mut values = [2i16, -5, 9];
    let mut buffer = [0; 32];
    unsafe {
        qsort(values.as_mut_ptr().cast(), values.len(), size_of::<i16>(), Some(descending));
        let Division { quotient, remainder } = divide(17, 5);
        snprintf(buffer.as_mut_ptr(), buffer.len(), c"%d %d %.1f".as_ptr(), quotient, remainder, 0.25f64 * 2.0);
        assert_eq!(CStr::from_ptr(buffer.as_ptr()), c"3 2 0.5");
    }
    assert_eq!(values, [9, 2, -5]);
}
