/** The words for errors about regions that bodies and declarations share. */

import type { Label } from "../../ir/diagnostic.ts";
import { showType } from "../../ir/types/show.ts";
import { type Region, staticRegion } from "./graph.ts";
import type { Placeholder, Regions } from "./regions.ts";
import type { FailedTest, Unmet } from "./solution.ts";

export function nameOfRegion({ free }: Regions, region: Region): string {
  const { kind, name } = free[region];
  if (name !== null) return `\`${name}\``;
  return kind === "parameter"
    ? "an elided lifetime"
    : kind === "input"
      ? "the lifetime of an input"
      : "a lifetime from outside";
}

/** Points to where the two lifetimes come from. */
export function labelsOfRegions({ free }: Regions, { longer, shorter }: Unmet): Label[] {
  const [first, second] = [free[longer].span, free[shorter].span];
  return [
    ...(first === null ? [] : [{ span: first, message: "nothing says that this lifetime" }]),
    ...(second === null || first === null ? [] : [{ span: second, message: "outlives this one" }]),
  ].map((label, _, all) => (all.length === 1 ? { ...label, message: "this lifetime may be too short" } : label));
}

export function helpWithBound({ free }: Regions, { longer, shorter }: Unmet): string | undefined {
  const [first, second] = [free[longer].name, free[shorter].name];
  return first === null || second === null ? undefined : `consider adding the bound \`${first}: ${second}\``;
}

export function reportFailedTest(regions: Regions, { subject, free, cause }: FailedTest): void {
  const { name, span } = regions.free[free];
  const shown = showType(subject.type);
  const code = free === staticRegion ? "E0310" : name === null ? "E0311" : "E0309";
  const what = subject.type.kind === "Parameter" ? "type parameter" : "type";
  regions.cx.diagnostics.error(cause.span, code, `the ${what} \`${shown}\` may not live long enough`, {
    label: `this needs it to outlive ${nameOfRegion(regions, free)}`,
    secondary: span === null ? [] : [{ span, message: "the lifetime is declared here" }],
    help: name === null ? `name the lifetime, and bound \`${shown}\` by it` : `add the bound \`${shown}: ${name}\``,
  });
}

export function reportLeak(regions: Regions, { binder, cause }: Placeholder, { path }: Unmet): void {
  const { diagnostics } = regions.cx;
  const label = "this must hold for any lifetime, but holds only for some";
  const { span } = cause.kind === "step" ? cause : regions.blame(path);
  if (binder.kind === "Trait" && binder.args[0].kind !== "ErasedSelf") {
    const message = `the implementation of \`${binder.def.name}\` for \`${showType(binder.args[0])}\` is not general enough`;
    diagnostics.error(span, null, message, { label });
  } else if (binder.kind === "Outlives") diagnostics.error(span, null, "this bound does not hold for every lifetime");
  else diagnostics.error(span, "E0308", "mismatched types: one type is more general than the other", { label });
}
