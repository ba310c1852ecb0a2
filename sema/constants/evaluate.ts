/** Runs the body of a constant or static on a fresh machine, and reports what goes wrong. */

import type { Allocation } from "../../ir/constant.ts";
import type { Def } from "../../ir/def.ts";
import type { ConcreteBody } from "../../ir/instance/concrete.ts";
import { Instance } from "../../ir/instance.ts";
import { declarations, metas } from "../../ir/syntax/tables.ts";
import type { Context } from "../context.ts";
import { recursionLimit } from "../limits.ts";
import { defineQuery } from "../query.ts";
import { tracksCaller } from "../track-caller.ts";
import { isFreeze } from "../traits.ts";
import { run } from "./interpret.ts";
import { type Frame, Location, Machine } from "./machine.ts";
import { Address, Fault, fault, Memory } from "./memory.ts";
import { mayChange, Validator } from "./validate.ts";

/** In blocks run. */
const stepLimit = 20_000_000;

/** What the stack of the interpreter itself is sure to hold. */
const greatestDepthLimit = 1500;

const mayRunLong = (def: Def): boolean =>
  metas
    .find(def)
    ?.some(
      ({ name, items }) =>
        (name === "allow" || name === "warn") && items.some((item) => item.name === "long_running_const_eval"),
    ) ?? false;

function machineFor(cx: Context, def: Def): Machine {
  const memory = new Memory(cx.target, (read) => {
    const declaration = declarations.get(read);
    if (declaration.kind === "StaticDeclaration" && declaration.isForeign)
      fault("a foreign static is read at compile time");
    if (def.kind !== "Static" && mayChange(cx, read))
      fault(`a constant reads the static \`${read.name}\`, which may change`);
    return read === def ? fault("a static is read while it is being initialised") : evaluateStatic(cx, read);
  });
  return new Machine(cx, memory, {
    steps: def.closest(mayRunLong) ? Infinity : stepLimit,
    depth: recursionLimit(cx, greatestDepthLimit),
  });
}

/** The error stands at the innermost place outside the library, and is labelled with the calls that led there. */
function report(cx: Context, body: ConcreteBody, innermost: Frame | null, problem: string): never {
  const frames: Frame[] = [];
  for (let frame = innermost; frame !== null; frame = frame.caller)
    if (!frame.body.def.crate.isLibrary && !tracksCaller(cx, frame.body.def)) frames.push(frame);
  const [first, ...callers] = frames.map(({ span }) => span.callSite);
  const { def } = body;
  const subject = def.kind === "Const" || def.kind === "Static" ? `\`${def.name || "_"}\`` : "this constant";
  return cx.diagnostics.fatal(
    first ?? innermost?.span ?? def.span,
    "E0080",
    `the evaluation of ${subject} failed: ${problem}`,
    {
      secondary: [...new Set(callers)].slice(-4).map((span) => ({ span, message: "inside this call" })),
    },
  );
}

/** `isMutable` is for the value itself, and `isInnerMutable` for the temporaries that it points to. */
export function evaluateBody(cx: Context, body: ConcreteBody, isMutable = false, isInnerMutable = false): Allocation {
  const machine = machineFor(cx, body.def);
  const layout = machine.layout(body.locals[0].type);
  try {
    const { locals } = run(machine, body, []);
    const value = locals[0] ?? machine.allocate(layout);
    const result = value instanceof Location ? value : machine.duplicate(value, layout);
    if (!body.def.crate.isLibrary) {
      // The variables are gone by now. Only temporaries may last for ever.
      for (const [index, local] of locals.entries())
        if (body.locals[index].name !== null && local instanceof Location && local.at instanceof Address)
          local.at.region.isLive = false;
      new Validator(machine, body.def.kind === "Const").validate(result, layout);
    }
    if (!(result.at instanceof Address)) return fault("the final value has no memory");
    return machine.memory.freeze(result.at.region, isMutable, isInnerMutable);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return report(cx, body, machine.frame, error.message);
  }
}

/** The initial value of a static. It is not stored with its crate, since that would part it from what it points to. */
export const evaluateStatic: (cx: Context, def: Def) => Allocation = defineQuery(
  "initial value",
  (cx, def) => {
    const body = cx.lowering.instanceBody(cx, Instance.of("Item", def, []));
    const declaration = declarations.get(def);
    const isMutable = declaration.kind === "StaticDeclaration" && declaration.mutable;
    return evaluateBody(cx, body, isMutable || !isFreeze(cx, body.locals[0].type, null), isMutable);
  },
  false,
);
