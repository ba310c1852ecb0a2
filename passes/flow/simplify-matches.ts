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
import * as types from "../../ir/types/make.ts";
import type { Node } from "../../nanopass/index.ts";
import type { Context } from "../../sema/context.ts";
import { definePass } from "../pass.ts";
import { decide } from "./matches/automaton.ts";
import type { Pattern } from "./matches/constants.ts";
import { subpatternsOf } from "./matches/subpatterns.ts";

type Declared = Node<typeof Decided, "Declared">;

export const simplifyMatches = definePass({
  name: "simplify-matches",
  summary: "turns patterns into tests of one part of the scrutinee at a time",
  from: Promoting,
  to: Decided,
  rules: {
    Routine: (routine, make, cx) =>
      make.Routine({ ...routine, parameters: routine.parameters.map((pattern) => matcherOf(cx, pattern)) }),
    LetStatement: ({ pattern, value, otherwise }, make, cx) =>
      make.LetStatement({ matcher: matcherOf(cx, pattern), value, otherwise }),
    Let: ({ type, pattern, scrutinee }, make, cx) => make.Let({ type, matcher: matcherOf(cx, pattern), scrutinee }),
    Arm: ({ pattern, guard, body }, make) => make.Arm({ variables: variablesOf(pattern), guard, body }),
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
  return { kind: "Matcher", span: pattern.span, type: pattern.type, variables: variablesOf(pattern), decision };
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
