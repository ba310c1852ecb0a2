//! The C library's functions, as POSIX and the Linux manual declare them.

use crate::*;

// Before glibc 2.34, threads and `dlsym` have libraries of their own. Mathematics still has.
#[link(name = "m")]
#[link(name = "pthread")]
#[link(name = "dl")]
extern "C" {}

// Memory.
extern "C" {
    pub fn malloc(size: size_t) -> *mut c_void;
    pub fn calloc(count: size_t, size: size_t) -> *mut c_void;
    pub fn realloc(block: *mut c_void, size: size_t) -> *mut c_void;
    pub fn posix_memalign(block: *mut *mut c_void, alignment: size_t, size: size_t) -> c_int;
    pub fn free(block: *mut c_void);
    pub fn memcpy(to: *mut c_void, from: *const c_void, size: size_t) -> *mut c_void;
    pub fn mmap64(at: *mut c_void, size: size_t, access: c_int, flags: c_int, fd: c_int, from: off64_t) -> *mut c_void;
    pub fn mprotect(at: *mut c_void, size: size_t, access: c_int) -> c_int;
    pub fn munmap(at: *mut c_void, size: size_t) -> c_int;
}

// File descriptors.
extern "C" {
    pub fn open(path: *const c_char, flags: c_int, ...) -> c_int;
    pub fn open64(path: *const c_char, flags: c_int, ...) -> c_int;
    pub fn openat64(folder: c_int, path: *const c_char, flags: c_int, ...) -> c_int;
    pub fn close(fd: c_int) -> c_int;
    pub fn dup2(from: c_int, to: c_int) -> c_int;
    pub fn pipe2(ends: *mut c_int, flags: c_int) -> c_int;
    pub fn fcntl(fd: c_int, command: c_int, ...) -> c_int;
    pub fn ioctl(fd: c_int, request: c_ulong, ...) -> c_int;
    pub fn flock(fd: c_int, operation: c_int) -> c_int;
    pub fn isatty(fd: c_int) -> c_int;
    pub fn poll(fds: *mut pollfd, count: nfds_t, milliseconds: c_int) -> c_int;
    pub fn lseek64(fd: c_int, offset: off64_t, whence: c_int) -> off64_t;
    pub fn read(fd: c_int, buffer: *mut c_void, size: size_t) -> ssize_t;
    pub fn readv(fd: c_int, buffers: *const iovec, count: c_int) -> ssize_t;
    pub fn pread64(fd: c_int, buffer: *mut c_void, size: size_t, offset: off64_t) -> ssize_t;
    pub fn preadv(fd: c_int, buffers: *const iovec, count: c_int, offset: off_t) -> ssize_t;
    pub fn write(fd: c_int, buffer: *const c_void, size: size_t) -> ssize_t;
    pub fn writev(fd: c_int, buffers: *const iovec, count: c_int) -> ssize_t;
    pub fn pwrite64(fd: c_int, buffer: *const c_void, size: size_t, offset: off64_t) -> ssize_t;
    pub fn pwritev(fd: c_int, buffers: *const iovec, count: c_int, offset: off_t) -> ssize_t;
    pub fn sendfile64(to: c_int, from: c_int, offset: *mut off64_t, size: size_t) -> ssize_t;
    pub fn splice(from: c_int, at: *mut loff_t, to: c_int, to_at: *mut loff_t, size: size_t, flags: c_uint) -> ssize_t;
    pub fn fsync(fd: c_int) -> c_int;
    pub fn fdatasync(fd: c_int) -> c_int;
    pub fn ftruncate64(fd: c_int, size: off64_t) -> c_int;
}

// The file system.
extern "C" {
    pub fn stat64(path: *const c_char, status: *mut stat64) -> c_int;
    pub fn lstat64(path: *const c_char, status: *mut stat64) -> c_int;
    pub fn fstat64(fd: c_int, status: *mut stat64) -> c_int;
    pub fn fstatat64(folder: c_int, path: *const c_char, status: *mut stat64, flags: c_int) -> c_int;
    pub fn chmod(path: *const c_char, mode: mode_t) -> c_int;
    pub fn fchmod(fd: c_int, mode: mode_t) -> c_int;
    pub fn chown(path: *const c_char, user: uid_t, group: gid_t) -> c_int;
    pub fn lchown(path: *const c_char, user: uid_t, group: gid_t) -> c_int;
    pub fn fchown(fd: c_int, user: uid_t, group: gid_t) -> c_int;
    pub fn futimens(fd: c_int, times: *const timespec) -> c_int;
    pub fn linkat(folder: c_int, path: *const c_char, new_folder: c_int, new: *const c_char, flags: c_int) -> c_int;
    pub fn symlink(target: *const c_char, path: *const c_char) -> c_int;
    pub fn readlink(path: *const c_char, buffer: *mut c_char, size: size_t) -> ssize_t;
    pub fn realpath(path: *const c_char, buffer: *mut c_char) -> *mut c_char;
    pub fn rename(from: *const c_char, to: *const c_char) -> c_int;
    pub fn unlink(path: *const c_char) -> c_int;
    pub fn unlinkat(folder: c_int, path: *const c_char, flags: c_int) -> c_int;
    pub fn mkdir(path: *const c_char, mode: mode_t) -> c_int;
    pub fn rmdir(path: *const c_char) -> c_int;
    pub fn opendir(path: *const c_char) -> *mut DIR;
    pub fn fdopendir(fd: c_int) -> *mut DIR;
    pub fn readdir64(folder: *mut DIR) -> *mut dirent64;
    pub fn dirfd(folder: *mut DIR) -> c_int;
    pub fn closedir(folder: *mut DIR) -> c_int;
}

// This process and its surroundings.
extern "C" {
    pub fn abort() -> !;
    pub fn exit(status: c_int) -> !;
    pub fn _exit(status: c_int) -> !;
    pub fn getcwd(buffer: *mut c_char, size: size_t) -> *mut c_char;
    pub fn chdir(path: *const c_char) -> c_int;
    pub fn chroot(path: *const c_char) -> c_int;
    pub fn getenv(name: *const c_char) -> *mut c_char;
    pub fn setenv(name: *const c_char, value: *const c_char, overwrite: c_int) -> c_int;
    pub fn unsetenv(name: *const c_char) -> c_int;
    pub fn getpid() -> pid_t;
    pub fn getppid() -> pid_t;
    pub fn getuid() -> uid_t;
    pub fn setuid(user: uid_t) -> c_int;
    pub fn setgid(group: gid_t) -> c_int;
    pub fn setgroups(count: size_t, groups: *const gid_t) -> c_int;
    pub fn setpgid(process: pid_t, group: pid_t) -> c_int;
    pub fn getpwuid_r(user: uid_t, entry: *mut passwd, text: *mut c_char, size: size_t, out: *mut *mut passwd) -> c_int;
    pub fn getauxval(key: c_ulong) -> c_ulong;
    pub fn sysconf(name: c_int) -> c_long;
    pub fn syscall(number: c_long, ...) -> c_long;
    pub fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
    pub fn clock_gettime(clock: clockid_t, time: *mut timespec) -> c_int;
    pub fn nanosleep(duration: *const timespec, remaining: *mut timespec) -> c_int;
}

// Child processes.
extern "C" {
    pub fn fork() -> pid_t;
    pub fn execvp(program: *const c_char, arguments: *const *const c_char) -> c_int;
    pub fn waitpid(child: pid_t, status: *mut c_int, options: c_int) -> pid_t;
    pub fn waitid(kind: idtype_t, id: id_t, information: *mut siginfo_t, options: c_int) -> c_int;
    pub fn posix_spawnp(
        child: *mut pid_t,
        program: *const c_char,
        actions: *const posix_spawn_file_actions_t,
        attributes: *const posix_spawnattr_t,
        arguments: *const *mut c_char,
        environment: *const *mut c_char,
    ) -> c_int;
    pub fn posix_spawn_file_actions_init(actions: *mut posix_spawn_file_actions_t) -> c_int;
    pub fn posix_spawn_file_actions_adddup2(actions: *mut posix_spawn_file_actions_t, from: c_int, to: c_int) -> c_int;
    pub fn posix_spawn_file_actions_destroy(actions: *mut posix_spawn_file_actions_t) -> c_int;
    pub fn posix_spawnattr_init(attributes: *mut posix_spawnattr_t) -> c_int;
    pub fn posix_spawnattr_setflags(attributes: *mut posix_spawnattr_t, flags: c_short) -> c_int;
    pub fn posix_spawnattr_setpgroup(attributes: *mut posix_spawnattr_t, group: pid_t) -> c_int;
    pub fn posix_spawnattr_setsigdefault(attributes: *mut posix_spawnattr_t, signals: *const sigset_t) -> c_int;
    pub fn posix_spawnattr_destroy(attributes: *mut posix_spawnattr_t) -> c_int;
}

// Signals.
extern "C" {
    pub fn kill(process: pid_t, signal: c_int) -> c_int;
    pub fn pause() -> c_int;
    pub fn signal(signal: c_int, handler: sighandler_t) -> sighandler_t;
    pub fn sigaction(signal: c_int, new: *const sigaction, old: *mut sigaction) -> c_int;
    pub fn sigaltstack(new: *const stack_t, old: *mut stack_t) -> c_int;
    pub fn sigemptyset(set: *mut sigset_t) -> c_int;
    pub fn sigaddset(set: *mut sigset_t, signal: c_int) -> c_int;
}

// Threads.
extern "C" {
    pub fn pthread_create(
        thread: *mut pthread_t,
        attributes: *const pthread_attr_t,
        start: extern "C" fn(*mut c_void) -> *mut c_void,
        argument: *mut c_void,
    ) -> c_int;
    pub fn pthread_join(thread: pthread_t, result: *mut *mut c_void) -> c_int;
    pub fn pthread_detach(thread: pthread_t) -> c_int;
    pub fn pthread_self() -> pthread_t;
    pub fn pthread_setname_np(thread: pthread_t, name: *const c_char) -> c_int;
    pub fn pthread_getattr_np(thread: pthread_t, attributes: *mut pthread_attr_t) -> c_int;
    pub fn pthread_attr_init(attributes: *mut pthread_attr_t) -> c_int;
    pub fn pthread_attr_getguardsize(attributes: *const pthread_attr_t, size: *mut size_t) -> c_int;
    pub fn pthread_attr_getstack(attributes: *const pthread_attr_t, base: *mut *mut c_void, size: *mut size_t) -> c_int;
    pub fn pthread_attr_setstacksize(attributes: *mut pthread_attr_t, size: size_t) -> c_int;
    pub fn pthread_attr_destroy(attributes: *mut pthread_attr_t) -> c_int;
    pub fn pthread_key_create(key: *mut pthread_key_t, destructor: Option<unsafe extern "C" fn(*mut c_void)>) -> c_int;
    pub fn pthread_key_delete(key: pthread_key_t) -> c_int;
    pub fn pthread_setspecific(key: pthread_key_t, value: *const c_void) -> c_int;
    pub fn sched_getaffinity(process: pid_t, size: size_t, set: *mut cpu_set_t) -> c_int;
    pub fn sched_yield() -> c_int;
}

// Sockets.
extern "C" {
    pub fn socket(family: c_int, kind: c_int, protocol: c_int) -> c_int;
    pub fn socketpair(family: c_int, kind: c_int, protocol: c_int, ends: *mut c_int) -> c_int;
    pub fn bind(fd: c_int, address: *const sockaddr, size: socklen_t) -> c_int;
    pub fn connect(fd: c_int, address: *const sockaddr, size: socklen_t) -> c_int;
    pub fn listen(fd: c_int, backlog: c_int) -> c_int;
    pub fn accept4(fd: c_int, address: *mut sockaddr, size: *mut socklen_t, flags: c_int) -> c_int;
    pub fn shutdown(fd: c_int, direction: c_int) -> c_int;
    pub fn getsockname(fd: c_int, address: *mut sockaddr, size: *mut socklen_t) -> c_int;
    pub fn getpeername(fd: c_int, address: *mut sockaddr, size: *mut socklen_t) -> c_int;
    pub fn getsockopt(fd: c_int, level: c_int, option: c_int, value: *mut c_void, size: *mut socklen_t) -> c_int;
    pub fn setsockopt(fd: c_int, level: c_int, option: c_int, value: *const c_void, size: socklen_t) -> c_int;
    pub fn send(fd: c_int, buffer: *const c_void, size: size_t, flags: c_int) -> ssize_t;
    pub fn sendmsg(fd: c_int, message: *const msghdr, flags: c_int) -> ssize_t;
    pub fn sendto(
        fd: c_int,
        buffer: *const c_void,
        size: size_t,
        flags: c_int,
        address: *const sockaddr,
        address_size: socklen_t,
    ) -> ssize_t;
    pub fn recv(fd: c_int, buffer: *mut c_void, size: size_t, flags: c_int) -> ssize_t;
    pub fn recvmsg(fd: c_int, message: *mut msghdr, flags: c_int) -> ssize_t;
    pub fn recvfrom(
        fd: c_int,
        buffer: *mut c_void,
        size: size_t,
        flags: c_int,
        address: *mut sockaddr,
        address_size: *mut socklen_t,
    ) -> ssize_t;
    pub fn getaddrinfo(host: *const c_char, port: *const c_char, hints: *const addrinfo, out: *mut *mut addrinfo)
        -> c_int;
    pub fn freeaddrinfo(list: *mut addrinfo);
    pub fn gai_strerror(code: c_int) -> *const c_char;
    #[link_name = "__res_init"]
    pub fn res_init() -> c_int;
}
