/** The C library's types that `std` names, and the headers that declare them. */

export const headers = `
  dirent.h dlfcn.h errno.h fcntl.h limits.h linux/futex.h netdb.h netinet/in.h netinet/tcp.h poll.h pthread.h pwd.h
  sched.h signal.h spawn.h stddef.h stdint.h stdlib.h sys/auxv.h sys/file.h sys/ioctl.h sys/mman.h sys/random.h
  sys/socket.h sys/stat.h sys/syscall.h sys/time.h sys/uio.h sys/un.h sys/wait.h time.h unistd.h`;

export const integerTypes = `
  blkcnt_t blkcnt64_t blksize_t clockid_t dev_t gid_t id_t idtype_t ino_t ino64_t loff_t mode_t nfds_t nlink_t off_t
  off64_t pid_t pthread_key_t pthread_t sa_family_t socklen_t suseconds_t time_t uid_t`;

const statusFields = `
  st_dev, st_ino, st_nlink, st_mode, st_uid, st_gid, st_rdev, st_size, st_blksize, st_blocks,
  st_atime, st_atime_nsec = st_atim.tv_nsec, st_mtime, st_mtime_nsec = st_mtim.tv_nsec,
  st_ctime, st_ctime_nsec = st_ctim.tv_nsec`;

/**
 * Each structure under its C spelling, with the fields that `std` touches, in any order. The rest becomes padding.
 *
 * A bare field is an integer of the width and sign that C gives it. `field: Type` states the Rust type, in which `_`
 * is the field's size. `field = path` is a field that C spells differently.
 */
export const structures: Readonly<Record<string, string>> = {
  "struct timespec": "tv_sec, tv_nsec",
  "struct timeval": "tv_sec, tv_usec",

  "struct iovec": "iov_base: *mut c_void, iov_len: size_t",
  "struct pollfd": "fd, events, revents",
  "struct dirent64": "d_ino, d_off, d_reclen, d_type, d_name: [c_char; _]",
  "struct stat": statusFields,
  "struct stat64": statusFields,
  "struct statx_timestamp": "tv_sec, tv_nsec",
  "struct statx": `
    stx_mask, stx_blksize, stx_nlink, stx_uid, stx_gid, stx_mode, stx_ino, stx_size, stx_blocks,
    stx_atime: statx_timestamp, stx_btime: statx_timestamp, stx_ctime: statx_timestamp, stx_mtime: statx_timestamp,
    stx_rdev_major, stx_rdev_minor, stx_dev_major, stx_dev_minor`,
  "struct passwd": "pw_name: *mut c_char, pw_dir: *mut c_char",

  "struct sigaction": "sa_sigaction: sighandler_t, sa_mask: sigset_t, sa_flags",
  siginfo_t: "si_signo, si_errno, si_code",
  sigset_t: "",
  stack_t: "ss_sp: *mut c_void, ss_flags, ss_size: size_t",
  cpu_set_t: "",
  pthread_attr_t: "",
  posix_spawnattr_t: "",
  posix_spawn_file_actions_t: "",

  "struct in_addr": "s_addr",
  "struct in6_addr": "s6_addr: [u8; _]",
  "struct ip_mreq": "imr_multiaddr: in_addr, imr_interface: in_addr",
  "struct ipv6_mreq": "ipv6mr_multiaddr: in6_addr, ipv6mr_interface",
  "struct linger": "l_onoff, l_linger",
  "struct ucred": "pid, uid, gid",
  "struct sockaddr": "sa_family",
  "struct sockaddr_in": "sin_family, sin_port, sin_addr: in_addr",
  "struct sockaddr_in6": "sin6_family, sin6_port, sin6_flowinfo, sin6_addr: in6_addr, sin6_scope_id",
  "struct sockaddr_un": "sun_family, sun_path: [c_char; _]",
  "struct sockaddr_storage": "ss_family",
  "struct addrinfo": `
    ai_flags, ai_family, ai_socktype, ai_protocol, ai_addrlen, ai_addr: *mut sockaddr, ai_next: *mut addrinfo`,
  "struct cmsghdr": "cmsg_len: size_t, cmsg_level, cmsg_type",
  "struct msghdr": `
    msg_name: *mut c_void, msg_namelen, msg_iov: *mut iovec, msg_iovlen: size_t,
    msg_control: *mut c_void, msg_controllen: size_t, msg_flags`,
};
