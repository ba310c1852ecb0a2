/** Explains why a path names nothing. */

import type { Span } from "../../../ir/span.ts";
import type { Namespace } from "../../../ir/syntax/namespaces.ts";
import { type Arrival, describe, follow, type Route, showNames } from "../../../sema/names/routes.ts";
import { adviceFor } from "./advice.ts";
import type { Environment } from "./environment.ts";
import type { Expectation } from "./expectations.ts";

export function reportMissing(
  env: Environment,
  route: Route,
  arrival: Arrival,
  expected: Expectation,
  span: Span,
): void {
  const { diagnostics } = env.cx;
  const { names } = route;
  const failed = names[arrival.length];
  const module = typeof arrival.binding?.target === "object" ? arrival.binding.target : null;
  if (env.lookup.isDamaged(module ?? route.scope, failed.name)) return;
  const where = module === null ? "this scope" : `the ${describe(module)} \`${module.name}\``;
  const isLast = arrival.length === names.length - 1;
  const advice = adviceFor(env, module, failed, isLast ? expected : null, names[arrival.length + 1]);

  if (!isLast || failed.name === "super") {
    const problem =
      failed.name === "super" ? "too many leading `super` keywords" : `cannot find \`${failed.name}\` in ${where}`;
    diagnostics.error(failed.span, "E0433", `failed to resolve: ${problem}`, advice);
  } else if (failed.name === "Self") {
    const code = expected.namespace === "type" ? "E0411" : expected.missingCode;
    diagnostics.error(span, code, "`Self` is only available in impls, traits and type definitions");
  } else if (failed.name === "self" && expected.namespace === "value") {
    diagnostics.error(span, "E0424", "`self` is only available in methods that have a `self` parameter");
  } else {
    const found = inOtherNamespace(env, route, expected.namespace);
    if (found === null) {
      diagnostics.error(
        failed.span,
        expected.missingCode,
        `cannot find ${expected.noun} \`${failed.name}\` in ${where}`,
        advice,
      );
    } else {
      diagnostics.error(
        span,
        expected.mismatchCode,
        `expected ${expected.noun}, found ${found} \`${showNames(names)}\``,
        { help: helpForKind(found, expected, showNames(names)) },
      );
    }
  }
}

/** What the path would name in a position of another kind. */
function inOtherNamespace(env: Environment, route: Route, tried: Namespace): string | null {
  const namespace = tried === "type" ? "value" : "type";
  const declared = route.names.length === 1 ? env.findDeclared(route.names[0], namespace)?.value : undefined;
  if (declared !== undefined) return declared.kind === "Def" ? describe(declared.def) : "variable";
  for (const other of [namespace, "macro"] as const) {
    const { length, binding } = follow(env.lookup, route, other);
    if (length === route.names.length && binding !== null) return describe(binding.target);
  }
  return null;
}

function helpForKind(found: string, { namespace }: Expectation, path: string): string | undefined {
  if (found === "macro") return `a macro is called with a \`!\`: \`${path}!(…)\``;
  if (namespace === "type") return undefined;
  if (found === "struct")
    return `it has named fields, so write \`${path} { … }\`; to reach a function, write \`${path}::name\``;
  return found === "enum" || found === "module" || found === "crate"
    ? `name something in it: \`${path}::name\``
    : undefined;
}
