/** What to do about a name that is not in scope: reach it through `self`, import it, or spell it otherwise. */

import type { Def } from "../../../ir/def.ts";
import type { Details } from "../../../ir/diagnostic.ts";
import type { Identifier } from "../../../ir/syntax/tokens.ts";
import { type Importable, importAdvice, importablesNamed } from "../../../sema/names/importable.ts";
import { closestName, isWorthAdvising } from "../../../sema/names/spelling.ts";
import type { Environment } from "./environment.ts";
import type { Expectation } from "./expectations.ts";

/** Names from other languages. */
const RUST_FOR: ReadonlyMap<string, string> = new Map(
  Object.entries({
    int: "i32",
    long: "i64",
    short: "i16",
    byte: "u8",
    float: "f32",
    double: "f64",
    boolean: "bool",
    string: "String",
    void: "()",
    null: "None",
    nil: "None",
    this: "self",
  }),
);

/** `module` is where the name was sought, if not in scope. Either the path must be `expected` there, or `next` follows. */
export function adviceFor(
  env: Environment,
  module: Def | null,
  { name, span }: Identifier,
  expected: Expectation | null,
  next: Identifier | undefined,
): Details {
  if (!isWorthAdvising(env.cx)) return {};
  const { scope } = env.here;
  const namespace = expected?.namespace ?? "type";
  const replace = (replacement: string): Details => ({
    suggestions: [{ span, replacement, message: `did you mean \`${replacement}\`?` }],
  });
  const member = module === null && namespace === "value" ? memberOfSelf(env, name) : null;
  if (member !== null) return replace(member);

  const fits = ({ def }: Importable): boolean => {
    if (expected !== null) return expected.accepts({ kind: "Def", def });
    return (
      def.kind !== "Module" ||
      next === undefined ||
      [namespace, "value" as const].some((it) => env.lookup.member(def, next, it))
    );
  };
  const importables = importablesNamed(env.cx, scope, name, namespace).filter(fits);
  const locals = module === null ? env.ribs[namespace].names() : [];
  // A variable that is nearly this name is likelier than a function of the library.
  const local = namespace === "value" ? closestName(name, locals) : null;
  if (local !== null) return replace(local);
  if (importables.length > 0) {
    return module === null
      ? importAdvice(importables, scope, span)
      : { help: `did you mean \`${importables[0].path}\`?` };
  }
  const closest =
    RUST_FOR.get(name) ??
    closestName(name, [...locals, ...env.lookup.namesIn(module ?? scope, namespace, module === null)]);
  return closest === null ? {} : replace(closest);
}

/** A field or a member of the enclosing impl or trait is never in scope by itself. */
function memberOfSelf({ cx, here, ribs }: Environment, name: string): string | null {
  const hasReceiver = ribs.value.names().includes("self");
  for (const def of here.self === null ? [] : cx.crate.defs()) {
    if (def.name !== name) continue;
    if (def.kind === "Field" && def.parent === here.implemented && hasReceiver) return `self.${name}`;
    if (def.parent === here.self?.def && (def.kind === "Function" || def.kind === "Const")) return `Self::${name}`;
  }
  return null;
}
