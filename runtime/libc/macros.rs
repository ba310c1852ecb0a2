//! What C provides as macros, and so has no symbol to link with.

use crate::*;
use core::mem::size_of;
use core::ptr::null_mut;

// A wait status holds a signal in its low seven bits, then the core-dump flag, then a byte of exit code.
const SIGNAL_BITS: c_int = 0x7f;
const CORE_DUMP_BIT: c_int = 0x80;

pub const fn WTERMSIG(status: c_int) -> c_int {
    status & SIGNAL_BITS
}

pub const fn WEXITSTATUS(status: c_int) -> c_int {
    (status >> 8) & 0xff
}

pub const fn WSTOPSIG(status: c_int) -> c_int {
    WEXITSTATUS(status)
}

pub const fn WCOREDUMP(status: c_int) -> bool {
    status & CORE_DUMP_BIT != 0
}

pub const fn WIFEXITED(status: c_int) -> bool {
    WTERMSIG(status) == 0
}

pub const fn WIFSIGNALED(status: c_int) -> bool {
    !WIFEXITED(status) && WTERMSIG(status) != SIGNAL_BITS
}

pub const fn WIFSTOPPED(status: c_int) -> bool {
    status & 0xff == SIGNAL_BITS
}

pub const fn WIFCONTINUED(status: c_int) -> bool {
    status == 0xffff
}

/// From the low end, a device number holds 8 bits of the minor, 12 of the major, then the rest of each in turn.
pub const fn makedev(major: c_uint, minor: c_uint) -> dev_t {
    let (major, minor) = (major as dev_t, minor as dev_t);
    (minor & 0xff) | (major & 0xfff) << 8 | (minor >> 8) << 20 | (major >> 12) << 44
}

pub unsafe fn CPU_COUNT(set: &cpu_set_t) -> c_int {
    let bytes = &*(set as *const cpu_set_t).cast::<[u8; size_of::<cpu_set_t>()]>();
    let mut count = 0;
    for byte in bytes {
        count += byte.count_ones();
    }
    count as c_int
}

/// Control messages, and the data in each, start on word boundaries.
const fn round_to_word(length: usize) -> usize {
    length.next_multiple_of(size_of::<usize>())
}

const HEADER_SPACE: usize = round_to_word(size_of::<cmsghdr>());

pub const unsafe fn CMSG_LEN(data_length: c_uint) -> c_uint {
    HEADER_SPACE as c_uint + data_length
}

pub const unsafe fn CMSG_SPACE(data_length: c_uint) -> c_uint {
    (HEADER_SPACE + round_to_word(data_length as usize)) as c_uint
}

pub unsafe fn CMSG_DATA(header: *const cmsghdr) -> *mut c_uchar {
    header.cast::<c_uchar>().cast_mut().add(HEADER_SPACE)
}

/// The header that starts `offset` bytes into the message's control buffer, or null if none fits there.
unsafe fn header_at(message: *const msghdr, offset: usize) -> *mut cmsghdr {
    if (*message).msg_controllen.saturating_sub(offset) < size_of::<cmsghdr>() {
        return null_mut();
    }
    (*message).msg_control.byte_add(offset).cast()
}

pub unsafe fn CMSG_FIRSTHDR(message: *const msghdr) -> *mut cmsghdr {
    header_at(message, 0)
}

pub unsafe fn CMSG_NXTHDR(message: *const msghdr, header: *const cmsghdr) -> *mut cmsghdr {
    let length = (*header).cmsg_len;
    if length < size_of::<cmsghdr>() || length > (*message).msg_controllen {
        return null_mut();
    }
    header_at(message, header as usize - (*message).msg_control as usize + round_to_word(length))
}
