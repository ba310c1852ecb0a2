/**
 * `(a, [b.x, _, ..]) = value` becomes `{ let (first, [second, _, ..]) = value; a = first; b.x = second; }`.
 *
 * The parser reads the left of an assignment as an expression, so `_` and a bare `..` in a struct literal are errors
 * only if they are still there afterwards.
 */

import { match, P } from "ts-pattern";
import { WithoutDestructuring } from "../../ir/syntax/desugaring.ts";
import { Resolved } from "../../ir/syntax/resolved.ts";
import { freshVariable, type Variable } from "../../ir/variable.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { Builder } from "./build.ts";

type Expr = Node<typeof Resolved, "Expr">;
type Path = Node<typeof Resolved, "Path">;
type Pattern = Node<typeof Resolved, "Pattern">;

export const desugarDestructuring = definePass({
  name: "desugar-destructuring",
  summary: "turns an assignment to a tuple, array or struct into a `let` and plain assignments",
  from: Resolved,
  to: WithoutDestructuring,
  rules: {
    Assign: {
      enter: (assignment, walk, make, cx) => {
        if (!isDestructuring(assignment.target)) return walk.children(assignment);
        const build = new Builder(cx, assignment.span);
        const { pattern, places } = readAsPattern(cx, assignment.target);
        const binding = build.let(walk.node(pattern), walk.node(assignment.value));
        const assignments = places.map(({ place, variable }) => {
          const value = new Builder(cx, place.span).local(variable);
          return build.statement(make.Assign({ span: place.span, target: walk.node(place), value }));
        });
        return make.Block({ label: null, isUnsafe: false, statements: [binding, ...assignments] });
      },
    },
    Underscore: ({ span }, _make, cx) =>
      cx.diagnostics.fatal(span, null, "`_` is an expression only on the left of an assignment"),
    StructLiteral: ({ span, path, fields, hasRest, base }, make, cx) =>
      hasRest && base === null
        ? cx.diagnostics.fatal(span, "E0797", "`..` in a struct literal needs a value to take the other fields from")
        : make.StructLiteral({ path, fields, base }),
  },
});

const isRest = (target: Expr): boolean => target.kind === "Range" && target.low === null && target.high === null;

/** What `Type::name` means is not known yet. It cannot be a place, so it is taken for a variant. */
function isConstructor(path: Path): boolean {
  if (path.kind === "RelativePath") return true;
  const { target } = path;
  if (target.kind === "Self") return true;
  return target.kind === "Def" && (target.def.kind === "Struct" || target.def.kind === "Variant");
}

function isDestructuring(target: Expr): boolean {
  switch (target.kind) {
    case "Underscore":
    case "Tuple":
    case "Array":
    case "StructLiteral":
      return true;
    case "PathExpression":
      return isConstructor(target.path);
    case "Call":
      return target.callee.kind === "PathExpression" && isConstructor(target.callee.path);
    case "Parenthesized":
      return isRest(target.inner) || isDestructuring(target.inner);
    default:
      return false;
  }
}

interface Destructuring {
  readonly pattern: Pattern;
  /** Each place in the target, and the variable that stands for it in the pattern. */
  readonly places: readonly { readonly place: Expr; readonly variable: Variable }[];
}

function readAsPattern(cx: Context, whole: Expr): Destructuring {
  const places: { place: Expr; variable: Variable }[] = [];
  const readElement = (element: Expr): Pattern =>
    isRest(element) ? Resolved.at(element).RestPattern({}) : read(element);

  const read = (target: Expr): Pattern => {
    const make = Resolved.at(target);
    if (!isDestructuring(target)) {
      const variable = freshVariable("assigned");
      places.push({ place: target, variable });
      return new Builder(cx, target.span).binding(variable);
    }
    return match<Expr, Pattern>(target)
      .with({ kind: "Tuple" }, ({ elements }) => make.TuplePattern({ elements: elements.map(readElement) }))
      .with({ kind: "Array" }, ({ elements }) => make.SlicePattern({ elements: elements.map(readElement) }))
      .with({ kind: "PathExpression" }, ({ path }) => make.PathPattern({ path }))
      .with({ kind: "Call", callee: { kind: "PathExpression" } }, ({ callee, operands }) =>
        make.TupleStructPattern({ path: callee.path, elements: operands.map(readElement) }),
      )
      .with({ kind: "StructLiteral", base: P.nonNullable }, ({ base }) =>
        cx.diagnostics.fatal(base.span, null, "`..` takes no value on the left of an assignment"),
      )
      .with({ kind: "StructLiteral" }, ({ path, fields, hasRest }) => {
        const parts = fields.map(({ span, name, value }) => make.FieldPattern({ span, name, pattern: read(value) }));
        return make.StructPattern({ path, fields: parts, hasRest });
      })
      .with({ kind: "Parenthesized" }, ({ inner }) =>
        isRest(inner) ? make.TuplePattern({ elements: [readElement(inner)] }) : read(inner),
      )
      .otherwise(() => make.WildcardPattern({}));
  };
  return { pattern: read(whole), places };
}
