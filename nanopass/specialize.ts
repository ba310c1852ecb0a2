/**
 * Writes the traversal of one form as code of its own. The generic traversal names fields at run time, which V8 cannot
 * make fast; but compiling costs too, so only forms that turn out to be common get this.
 */

import type { FormInfo } from "./forms.ts";
import type { AnyNode } from "./grammar.ts";
import type { Replacement } from "./traverse.ts";

export type ChildMapper = (node: AnyNode, rewrite: (child: AnyNode) => Replacement) => AnyNode;

/** Forms with the same name and children share their code, whatever their language. */
const mappers = new Map<string, ChildMapper>();

export function specializedMapper({ kind, children }: FormInfo, mapList: unknown, unwrap: unknown): ChildMapper {
  const quote = JSON.stringify;
  const steps = children.map(({ name, arity }, index) => {
    const [before, after] = [`before${index}`, `after${index}`];
    const one = `rewrite(${before})`;
    const value =
      arity === "list"
        ? `mapList(${before}, rewrite)`
        : arity === "optional"
          ? `${before} === null ? null : ${one}`
          : one;
    const settle = `if (${after} !== ${before}) ${after} = unwrap(${after}, ${quote(kind)}, ${quote(name)}, ${quote(arity)});`;
    return `const ${before} = node[${quote(name)}]; let ${after} = ${value}; ${arity === "list" ? "" : settle}`;
  });
  const fields = ["...node", ...children.map(({ name }, index) => `${quote(name)}: after${index}`)];
  const isSame = children.map((_, index) => `after${index} === before${index}`).join(" && ");
  const source = `return (node, rewrite) => { ${steps.join("\n")} return ${isSame} ? node : { ${fields.join(", ")} }; };`;
  const mapper: ChildMapper = mappers.get(source) ?? new Function("mapList", "unwrap", source)(mapList, unwrap);
  mappers.set(source, mapper);
  return mapper;
}
