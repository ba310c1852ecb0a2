/** The link names by which generated code and the unwinder that the emitter supplies call each other. */

/** `(exception) -> i32` starts unwinding. The panic runtime declares it. */
export const raiseFunction = "swarf_raise";
/** `(body, data, handler) -> i32` is the intrinsic `catch_unwind`. */
export const tryFunction = "swarf_try";
/** `() -> !` is called when a panic is about to leave a cleanup. The program defines it. */
export const doublePanicFunction = "swarf_panic_in_cleanup";

/** The thread-local pointer to the panic whose cleanups the unwinder is running. */
export const currentPanic = { kind: "Named", name: "swarf_unwinding" } as const;
/** Marks an exception as a panic. */
export const PANIC_CLASS = 0x5357524652555354n;

/** For `flag-unwinding`: the thread-local flag, which holds the exception, and the routine that sets it. */
export const unwindingFlag = { kind: "Named", name: "swarf_unwinding_flag" } as const;
export const personalityFunction = { kind: "Named", name: "swarf_personality" } as const;

/** The GNU C library's byte that is not zero while the process has one thread. The reference to it is weak. */
export const singleThreadedFlag = { kind: "Named", name: "__libc_single_threaded" } as const;
