/**
 * Turns patterns into decisions: simple tests of one part of the scrutinee at a time.
 *
 *     match x {                          catch 1 {
 *         Some(0) => a,                      variant x { Some: value x.0 { 0: arm 0, else: exit 1 },
 *         None => b,          becomes                    None: arm 1 }
 *         y => c,                        } then arm 2 with y = x
 *     }
 *
 * The result is a backtracking automaton, after Augustsson's "Compiling pattern matching" (1985). It may repeat a test,
 * but it copies no arm's pattern, so its size follows that of the source.
 */

import { Decided, Promoting } from "../../ir/flow/trees.ts";
import { isRegion, someType } from "../../ir/types/fold.ts";
import * as types from "../../ir/types/make.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { decide } from "./matches/automaton.ts";
import type { Pattern } from "./matches/constants.ts";
import { subpatternsOf } from "./matches/subpatterns.ts";

type Claim = Node<typeof Decided, "Claim">;
type Part = Node<typeof Decided, "Part">;
type Declared = Node<typeof Decided, "Declared">;

export const simplifyMatches = definePass({
  name: "simplify-matches",
  summary: "turns patterns into tests of one part of the scrutinee at a time",
  from: Promoting,
  to: Decided,
  rules: {
    Routine: (routine, make, cx) =>
      make.Routine({ ...routine, parameters: routine.parameters.map((pattern) => matcherOf(cx, pattern)) }),
    LetStatement: ({ pattern, written, value, otherwise }, make, cx) =>
      make.LetStatement({ matcher: matcherOf(cx, pattern), written, value, otherwise }),
    Let: ({ type, pattern, scrutinee }, make, cx) => make.Let({ type, matcher: matcherOf(cx, pattern), scrutinee }),
    Arm: ({ pattern, guard, body }, make) =>
      make.Arm({ variables: variablesOf(pattern), claims: claimsOf(pattern), guard, body }),
    Match: {
      enter: ({ type, scrutinee, arms }, walk, make, cx) => {
        const clauses = arms.map(({ pattern, guard }) => ({ pattern, isGuarded: guard !== null }));
        return make.Match({
          type,
          scrutinee: walk.node(scrutinee),
          decision: decide(cx, clauses),
          arms: walk.list(arms),
        });
      },
    },
  },
});

function matcherOf(cx: Context, pattern: Pattern): Node<typeof Decided, "Matcher"> {
  const decision = decide(cx, [{ pattern, isGuarded: false }]);
  return {
    kind: "Matcher",
    span: pattern.span,
    type: pattern.type,
    variables: variablesOf(pattern),
    claims: claimsOf(pattern),
    decision,
  };
}

/** All the alternatives of an or-pattern bind the same variables, and the first decides their order. */
function variablesOf(pattern: Pattern): Declared[] {
  if (pattern.kind === "OrPattern") return variablesOf(pattern.alternatives[0]);
  const inner = subpatternsOf<Pattern>(pattern).flatMap(variablesOf);
  if (pattern.kind !== "BindingPattern") return inner;
  const { span, variable, mode, mutable } = pattern;
  const type = mode === "value" ? pattern.type : types.reference(pattern.type, mode === "ref mut");
  return [{ kind: "Declared", span, variable, type, mutable }, ...inner];
}

/** Only the arguments of a type can have lifetimes. */
function claimsOf(pattern: Pattern, subject: Part = { kind: "Whole", type: pattern.type }): Claim[] {
  switch (pattern.kind) {
    case "VariantPattern": {
      const { variant, written, type } = pattern;
      const claims = pattern.fields.flatMap(({ index, pattern: field }) =>
        claimsOf(field, { kind: "FieldPart", type: field.type, base: subject, variant, index }),
      );
      return written !== null && someType(type, isRegion) ? [{ kind: "Claim", subject, written }, ...claims] : claims;
    }
    case "DereferencePattern":
      return claimsOf(pattern.pattern, { kind: "PointeePart", type: pattern.pattern.type, base: subject });
    case "BindingPattern":
    case "OrPattern":
      return subpatternsOf<Pattern>(pattern).flatMap((inner) => claimsOf(inner, subject));
    default:
      return [];
  }
}
