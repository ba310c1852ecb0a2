/** Says why an obligation was not met. */

import { showType } from "../../ir/types/show.ts";
import type { Predicate } from "../../ir/types/type.ts";
import { roleOf } from "../items/declarations.ts";
import { callableSignature } from "./builtin.ts";
import { kindOfCallTrait } from "./closures.ts";
import type { Obligation } from "./obligations.ts";
import { project } from "./project.ts";
import { type Solver, showGoal } from "./solver.ts";

const MOST_NOTES = 3;

export function reportUnmet(solver: Solver, obligation: Obligation): void {
  const notes: string[] = [];
  for (let above = obligation.parent; above !== null && notes.length < MOST_NOTES; above = above.parent) {
    notes.push(`this is needed for \`${showGoal(solver.resolve(above.goal))}\``);
  }
  const [code, message] = explain(solver, solver.resolve(obligation.goal));
  solver.cx.diagnostics.error(obligation.span, code, message, { notes });
}

function explain(solver: Solver, goal: Predicate): readonly [string, string] {
  if (goal.kind === "Binding") {
    const actual = solver.probe(() =>
      showType(solver.resolve(project(solver, goal.projection, []) ?? goal.projection)),
    );
    return ["E0271", `\`${showType(goal.projection)}\` must be \`${showType(goal.value)}\`, but is \`${actual}\``];
  }
  const [self, inputs] = goal.args;
  const role = goal.kind === "Trait" ? roleOf(goal.def) : null;
  if (role === "sized") return ["E0277", `the size of \`${showType(self)}\` is not known at compile time`];
  const signature = kindOfCallTrait(role) ? callableSignature(solver.cx, self) : null;
  if (signature?.abi === "Rust" && !signature.isUnsafe && inputs.kind === "Tuple") {
    if (signature.inputs.length !== inputs.args.length) {
      return [
        "E0593",
        `this takes ${signature.inputs.length} argument(s), but would be called with ${inputs.args.length}`,
      ];
    }
    return ["E0631", `this is \`${showType(signature)}\`, but would be called with \`${showType(inputs)}\``];
  }
  return ["E0277", `\`${showType(self)}\` does not implement \`${showType(goal)}\``];
}
