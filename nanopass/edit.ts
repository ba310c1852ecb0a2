/** Changes to a pipeline that is already declared: passes put before, after or in place of a named one. */

import type { Pass } from "./pass.ts";
import { group, passesOf, type Step } from "./pipeline.ts";

export interface Edit {
  readonly position: "before" | "after" | "replace";
  /** The name of a pass. */
  readonly anchor: string;
  readonly pass: Pass;
}

/** Says why the edit's pass does not fit at `anchor`, or gives null. */
export function misfit({ position, pass }: Edit, anchor: Pass): string | null {
  const from = position === "after" ? anchor.to : anchor.from;
  const to = position === "before" ? anchor.from : anchor.to;
  if (pass.from === from && pass.to === to) return null;
  const place = `${position === "replace" ? "in place of" : position} ${anchor.name}`;
  return `${pass.name} takes ${pass.from.name} to ${pass.to.name}, but a pass ${place} must take ${from.name} to ${to.name}`;
}

/** Gives `step` itself if it holds no anchor. A fused group that is edited runs one pass at a time. */
export function editPipeline<Edited extends Step>(step: Edited, edits: readonly Edit[]): Edited {
  if (!passesOf(step).some((pass) => edits.some(({ anchor }) => anchor === pass.name))) return step;
  if (step.step !== "pass") {
    const steps = step.steps.map((inner) => editPipeline(inner, edits));
    return group(step.step === "fused" ? "sequence" : step.step, steps);
  }
  const at = (position: Edit["position"]): Pass[] =>
    edits.filter((edit) => edit.anchor === step.name && edit.position === position).map(({ pass }) => pass);
  return group("sequence", [...at("before"), at("replace").at(-1) ?? step, ...at("after")]);
}
