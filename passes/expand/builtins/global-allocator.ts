const allocatorsOf = perContext((): Span[] => []);

/** `#[global_allocator] static A: T` defines the functions through which `alloc` reaches the heap. */

import type { Span } from "../../../ir/span.ts";
import type { Item } from "../../../ir/syntax/nodes.ts";
import { perContext } from "../../../sema/query.ts";
import type { Invocation } from "../macros/host.ts";
import { parseOutput } from "../macros/output.ts";
import { identifierToken, libraryPath, quote } from "../macros/quote.ts";

export function allocatorFunctions(item: Item, invocation: Invocation): readonly Item[] {
  const { diagnostics } = invocation.host.cx;
  if (item.kind !== "Static") return diagnostics.fatal(item.span, null, "allocators must be statics");
  const allocators = allocatorsOf(invocation.host.cx);
  if (allocators.push(item.span) > 1) {
    const secondary = [{ span: allocators[0], message: "the first" }];
    diagnostics.fatal(item.span, null, "a program can have only one global allocator", { secondary });
  }
  const layout = `${libraryPath(invocation, "alloc::Layout")}::from_size_align_unchecked(size, align)`;
  const forward = (method: string, signature: string, operands: string): string =>
    `#[rustc_std_internal_symbol] unsafe fn __rust_${method}${signature} {
      ${libraryPath(invocation, "alloc::GlobalAlloc")}::${method}(&$0, ${operands})
    }`;
  const text = `const _: () = {
    ${forward("alloc", "(size: usize, align: usize) -> *mut u8", layout)}
    ${forward("alloc_zeroed", "(size: usize, align: usize) -> *mut u8", layout)}
    ${forward("dealloc", "(ptr: *mut u8, size: usize, align: usize)", `ptr, ${layout}`)}
    ${forward("realloc", "(ptr: *mut u8, size: usize, align: usize, new_size: usize) -> *mut u8", `ptr, ${layout}, new_size`)}
  };`;
  return parseOutput(
    "items",
    quote(invocation, text, [[identifierToken(item.name)]]),
    item.span,
    invocation.host.allowance,
  );
}
