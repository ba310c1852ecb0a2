/** The link names by which generated code and the unwinder that the emitter supplies call each other. */

/** `(exception) -> i32` starts unwinding. The panic runtime declares it. */
export const raiseFunction = "swarf_raise";
/** `(body, data, handler) -> i32` is the intrinsic `catch_unwind`. */
export const tryFunction = "swarf_try";
/** `() -> !` is called when a panic is about to leave a cleanup. The program defines it. */
export const doublePanicFunction = "swarf_panic_in_cleanup";
