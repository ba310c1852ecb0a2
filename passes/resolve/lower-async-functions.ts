/**
 * An `async fn` returns a future that owns all its arguments, and drops them in the order that a function would.
 *
 *     async fn f(x: A, (y, _): B) -> C { body }
 *
 *     fn f(a0: A, a1: B) -> impl Future<Output = C> {
 *         async move { let x = a0; let mut whole = a1; let (y, _) = whole; return body; }
 *     }
 *
 * The `return` makes the temporaries of the body die before the parameters do.
 */

import type { Def } from "../../ir/def.ts";
import { AngleBracketed } from "../../ir/syntax/resolving.ts";
import type { Variable } from "../../ir/variable.ts";
import type { Make, Node } from "../../nanopass/index.ts";
import { langItem } from "../../sema/lang-items.ts";
import { definePass } from "../pass.ts";
import { newVariable } from "./variables.ts";

type Of<Sort extends keyof typeof AngleBracketed.grammar> = Node<typeof AngleBracketed, Sort>;

export const lowerAsyncFunctions = definePass({
  name: "lower-async-functions",
  summary: "makes an `async fn` return an `async` block",
  from: AngleBracketed,
  to: AngleBracketed,
  after: { "record-lang-items": "the result names the trait `Future`" },
  rules: {
    Function: (item, _make, cx) => {
      if (!item.isAsync) return item;
      const result = futureOf(
        langItem(cx, "future_trait", item.span),
        item.result,
        AngleBracketed.at(item.result ?? item.def),
      );
      if (item.body === null) return { ...item, result };

      const make = AngleBracketed.at(item.body);
      const moves = item.parameters.map((parameter) => moveIn(item.def, parameter));
      const exit = make.ExpressionStatement({ value: make.Return({ value: item.body }), hasSemicolon: true });
      const statements = [...moves.flatMap((move) => move.statements), exit];
      const body = make.AsyncBlock({ isMove: true, body: make.Block({ label: null, isUnsafe: false, statements }) });
      return { ...item, parameters: moves.map((move) => move.parameter), result, body };
    },
  },
});

function futureOf(future: Def, output: Of<"Type"> | null, make: Make<typeof AngleBracketed>): Of<"Type"> {
  const type = output ?? make.TupleType({ elements: [] });
  const { span } = type;
  const segment = make.Segment({ name: { name: "Output", span }, arguments: null });
  const constrained = make.AngleArguments({ arguments: [], constraints: [make.EqualityConstraint({ segment, type })] });
  const segments = [make.Segment({ name: { name: future.name, span }, arguments: constrained })];
  const path = make.ResolvedPath({ self: null, target: { kind: "Def", def: future }, segments });
  return make.ImplType({ bounds: [make.TraitBound({ binder: [], modifier: null, path })] });
}

function moveIn(owner: Def, parameter: Of<"Parameter">): { parameter: Of<"Parameter">; statements: Of<"Statement">[] } {
  const { pattern } = parameter;
  const make = AngleBracketed.at(parameter);
  const bind = (variable: Variable, mutable: boolean): Of<"Pattern"> =>
    make.BindingPattern({ variable, byReference: false, mutable, subpattern: null });
  const assign = (target: Of<"Pattern">, variable: Variable): Of<"Statement"> => {
    const path = make.ResolvedPath({ self: null, target: { kind: "Local", variable }, segments: [] });
    return make.LetStatement({ pattern: target, type: null, value: make.PathExpression({ path }), otherwise: null });
  };

  const isPlain = pattern.kind === "BindingPattern" && !pattern.byReference && pattern.subpattern === null;
  const argument = newVariable(owner, isPlain ? pattern.variable.name : "argument");
  const outer = { ...parameter, pattern: bind(argument, false) };
  if (isPlain) return { parameter: outer, statements: [assign(pattern, argument)] };
  const whole = newVariable(owner, "whole");
  return { parameter: outer, statements: [assign(bind(whole, true), argument), assign(pattern, whole)] };
}
