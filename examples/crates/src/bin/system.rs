//! libc: pipes, processes, memory maps and the C library's own functions.

use std::ffi::{c_void, CStr};
use std::mem::MaybeUninit;
use std::ptr;

unsafe extern "C" fn descending(left: *const c_void, right: *const c_void) -> libc::c_int {
    (*right.cast::<i32>()).cmp(&*left.cast::<i32>()) as libc::c_int
}

fn main() {
    unsafe {
        let mut text = [0; 64];
        libc::snprintf(text.as_mut_ptr(), text.len(), c"%-5s|%6.2f|%lx".as_ptr(), c"ab".as_ptr(), 2.5, 48879_i64);
        println!("{:?}", CStr::from_ptr(text.as_ptr()));

        let mut numbers = [3, 14, -1, 5, 9];
        libc::qsort(numbers.as_mut_ptr().cast(), numbers.len(), size_of::<i32>(), Some(descending));
        println!("{numbers:?}");

        let mut date = MaybeUninit::<libc::tm>::zeroed();
        let date = *libc::gmtime_r(&1_000_000_000, date.as_mut_ptr());
        println!("{}-{}-{} {}:{}", 1900 + date.tm_year, 1 + date.tm_mon, date.tm_mday, date.tm_hour, date.tm_min);

        let access = libc::PROT_READ | libc::PROT_WRITE;
        let shared = libc::mmap(ptr::null_mut(), 4096, access, libc::MAP_SHARED | libc::MAP_ANONYMOUS, -1, 0).cast::<u64>();
        let mut ends = [0; 2];
        assert_eq!(libc::pipe(ends.as_mut_ptr()), 0);
        let child = libc::fork();
        if child == 0 {
            shared.write_volatile(1234);
            libc::write(ends[1], b"hello".as_ptr().cast(), 5);
            libc::_exit(7);
        }
        let (mut status, mut message) = (0, [0_u8; 5]);
        libc::waitpid(child, &mut status, 0);
        libc::read(ends[0], message.as_mut_ptr().cast(), 5);
        println!("{} {} {}", libc::WEXITSTATUS(status), shared.read_volatile(), message.escape_ascii());

        let mut facts = MaybeUninit::<libc::stat>::uninit();
        libc::fstat(ends[0], facts.as_mut_ptr());
        println!("a pipe: {}", facts.assume_init().st_mode & libc::S_IFMT == libc::S_IFIFO);
        println!("{} {}", libc::close(-1), *libc::__errno_location() == libc::EBADF);
    }
}
