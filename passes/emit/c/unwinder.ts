/**
 * The C that starts and catches a panic. It goes into each unit that needs it, as weak definitions.
 *
 * A panic is a forced unwind, which runs every cleanup on the way and never searches for a handler. A catch is a cleanup
 * that jumps out. The unwinder is shown each frame before its cleanup runs, and notes where that frame is. A second panic
 * that comes as far up as that is leaving a cleanup of the first, and aborts the program.
 */

import { doublePanicFunction, raiseFunction, tryFunction } from "../../../ir/low/runtime.ts";

const state = `struct swarf_panic {
  struct { u64 class; void *cleanup; usize unwinder[24]; } __attribute__((aligned)) header;
  ptr exception;
  struct swarf_panic *outer;
  usize frame;
};
/* The panic whose cleanups are running, unless a catch has been entered since. */
__thread struct swarf_panic *swarf_unwinding __attribute__((weak));`;

const raising = `extern usize _Unwind_GetCFA(void *);
extern int _Unwind_ForcedUnwind(void *, void *, void *);
extern void ${doublePanicFunction}(void);

static int swarf_visit_frame(int version, int actions, u64 class, struct swarf_panic *panic, void *context, void *unused) {
  enum { END_OF_STACK = 16 };
  panic->frame = _Unwind_GetCFA(context);
  if (panic->outer && panic->frame >= panic->outer->frame) ${doublePanicFunction}();
  if (actions & END_OF_STACK) __builtin_abort();
  return 0;
}

__attribute__((weak)) u32 ${raiseFunction}(ptr exception) {
  struct swarf_panic *panic = __builtin_calloc(1, sizeof *panic);
  if (!panic) __builtin_abort();
  panic->header.class = 0x5357524652555354;
  panic->exception = exception;
  panic->outer = swarf_unwinding;
  swarf_unwinding = panic;
  return _Unwind_ForcedUnwind(panic, swarf_visit_frame, 0);
}`;

const catching = `static void swarf_land(void ***buffer) {
  if (*buffer && swarf_unwinding) __builtin_longjmp(*buffer, 1);
}

__attribute__((noinline)) static void swarf_guard(void **buffer, ptr body, ptr data) {
  void **armed __attribute__((cleanup(swarf_land))) = buffer;
  ((void (*)(ptr))body)(data);
  armed = 0;
}

__attribute__((weak)) u32 ${tryFunction}(ptr body, ptr data, ptr handler) {
  struct swarf_panic *outer = swarf_unwinding;
  void *buffer[5];
  swarf_unwinding = 0;
  if (__builtin_setjmp(buffer) == 0) {
    swarf_guard(buffer, body, data);
    swarf_unwinding = outer;
    return 0;
  }
  ptr exception = swarf_unwinding->exception;
  __builtin_free(swarf_unwinding);
  swarf_unwinding = outer;
  ((void (*)(ptr, ptr))handler)(data, exception);
  return 1;
}`;

/** What a unit that mentions these link names needs. */
export function unwinderFor(names: ReadonlySet<string>): string {
  const parts = [...(names.has(raiseFunction) ? [raising] : []), ...(names.has(tryFunction) ? [catching] : [])];
  return parts.length === 0 ? "" : [state, ...parts].join("\n\n");
}
