/**
 * The C that starts and catches a panic. It goes into each unit that needs it, as weak definitions.
 *
 * A panic is a forced unwind, which runs every cleanup on the way and never searches for a handler. A catch is a cleanup
 * that jumps out. The unwinder is shown each frame before its cleanup runs, and notes where that frame is. A second panic
 * that comes as far up as that is leaving a cleanup of the first, and aborts the program. Where the program unwinds
 * by a flag, a catch tests that.
 */

import {
  currentPanic,
  doublePanicFunction,
  PANIC_CLASS,
  raiseFunction,
  tryFunction,
  unwindingFlag,
} from "../../../ir/low/runtime.ts";
import { personalityDirective } from "../personality.ts";

const [current, flag] = [currentPanic.name, unwindingFlag.name];

const record = `struct swarf_panic {
  struct { u64 class; void *cleanup; usize unwinder[24]; } __attribute__((aligned)) header;
  ptr exception;
  struct swarf_panic *outer;
  usize frame;
};`;

const ownState = `/* The panic whose cleanups are running, unless a catch has been entered since. */
__thread struct swarf_panic *${current} __attribute__((weak));`;

/** A program that unwinds by a flag defines both itself. */
const sharedState = `extern __thread struct swarf_panic *${current}, *${flag};`;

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
  panic->header.class = 0x${PANIC_CLASS.toString(16)};
  panic->exception = exception;
  panic->outer = ${current};
  ${current} = panic;
  return _Unwind_ForcedUnwind(panic, swarf_visit_frame, 0);
}`;

const catching = `static void swarf_land(void ***buffer) {
  if (*buffer && ${current}) __builtin_longjmp(*buffer, 1);
}

__attribute__((noinline)) static void swarf_guard(void **buffer, ptr body, ptr data) {
  void **armed __attribute__((cleanup(swarf_land))) = buffer;
  ((void (*)(ptr))body)(data);
  armed = 0;
}

__attribute__((weak)) u32 ${tryFunction}(ptr body, ptr data, ptr handler) {
  struct swarf_panic *outer = ${current};
  void *buffer[5];
  ${current} = 0;
  if (__builtin_setjmp(buffer) == 0) {
    swarf_guard(buffer, body, data);
    ${current} = outer;
    return 0;
  }
  ptr exception = ${current}->exception;
  __builtin_free(${current});
  ${current} = outer;
  ((void (*)(ptr, ptr))handler)(data, exception);
  return 1;
}`;

const catchingByFlag = `extern void _Unwind_Resume(void *);

__attribute__((weak, noipa)) u32 ${tryFunction}(ptr body, ptr data, ptr handler) {
  __asm__ volatile("${personalityDirective}");
  struct swarf_panic *outer = ${current};
  ${current} = 0;
  ((void (*)(ptr))body)(data);
  struct swarf_panic *panic = ${flag};
  ${current} = outer;
  if (!panic) return 0;
  if (panic->header.class != 0x${PANIC_CLASS.toString(16)}) _Unwind_Resume(panic), __builtin_trap();
  ${flag} = 0;
  ptr exception = panic->exception;
  __builtin_free(panic);
  ((void (*)(ptr, ptr))handler)(data, exception);
  return 1;
}`;

/** What a unit that mentions these link names needs. */
export function unwinderFor(names: ReadonlySet<string>): string {
  const [state, catches] = names.has(flag) ? [sharedState, catchingByFlag] : [ownState, catching];
  const parts = [...(names.has(raiseFunction) ? [raising] : []), ...(names.has(tryFunction) ? [catches] : [])];
  return parts.length === 0 ? "" : [record, state, ...parts].join("\n\n");
}
