/** A pass takes a tree of one language to a tree of another, by rules or by a function of its own. */

import { censusOf, hasAnyOf } from "./census.ts";
import type { AnyNode } from "./grammar.ts";
import type { AnyLanguage, Root } from "./language.ts";
import { type Dispatch, dispatchOf, type RuleTable, rewrite } from "./rewrite.ts";
import type { Rules, Visitors } from "./rules.ts";

interface Description {
  readonly name: string;
  /** One line, for listings. */
  readonly summary: string;
  /** An optional pass may be disabled, so its two languages are the same. */
  readonly optional?: boolean;
  /** The passes of the same pipeline that must come earlier, each with the reason. */
  readonly after?: Readonly<Record<string, string>>;
}

export interface Pass<From extends AnyLanguage = AnyLanguage, To extends AnyLanguage = AnyLanguage, Context = never>
  extends Description {
  readonly step: "pass";
  readonly from: From;
  readonly to: To;
  readonly run: (input: AnyNode, context: Context) => AnyNode;
  /** Present when the pass is made of rules, which is what lets it be fused. */
  readonly rulesFor: ((input: AnyNode, context: Context) => Dispatch) | null;
}

type RulesOf<From extends AnyLanguage, To extends AnyLanguage, Context> = Rules<
  From["grammar"],
  To["grammar"],
  Context
>;

type PassDeclaration<From extends AnyLanguage, To extends AnyLanguage, Context> = Description & {
  readonly from: From;
  readonly to: To;
} & NoInfer<
    | { readonly rules: RulesOf<From, To, Context> }
    /** For rules that share state, or facts about the whole input. */
    | { readonly rulesFor: (input: Root<From>, context: Context) => RulesOf<From, To, Context> }
    | { readonly run: (input: Root<From>, context: Context) => Root<To> }
  >;

type CheckDeclaration<L extends AnyLanguage, Context> = Description & { readonly language: L } & NoInfer<
    { readonly visit: Visitors<L["grammar"], Context> } | { readonly run: (input: Root<L>, context: Context) => void }
  >;

export interface PassKit<Context> {
  definePass<From extends AnyLanguage, To extends AnyLanguage>(
    declaration: PassDeclaration<From, To, Context>,
  ): Pass<From, To, Context>;
  /** A check is a pass that only looks: its output is its input. */
  defineCheck<L extends AnyLanguage>(declaration: CheckDeclaration<L, Context>): Pass<L, L, Context>;
}

interface UntypedPass extends Description {
  readonly from: AnyLanguage;
  readonly to: AnyLanguage;
  readonly rules?: RuleTable;
  readonly rulesFor?: (input: AnyNode, context: unknown) => RuleTable;
  readonly run?: (input: AnyNode, context: unknown) => AnyNode;
}

interface UntypedCheck extends Description {
  readonly language: AnyLanguage;
  readonly visit?: Readonly<Record<string, ((node: AnyNode, context: unknown) => void) | undefined>>;
  readonly run?: (input: AnyNode, context: unknown) => void;
}

function definePass({ rules, rulesFor, run, ...description }: UntypedPass): Pass<AnyLanguage, AnyLanguage, unknown> {
  const { name, from, to, optional } = description;
  if (optional && from !== to) throw new Error(`the pass ${name} is optional, so it must keep its language`);
  if (run) return { ...description, step: "pass", run, rulesFor: null };
  let fixed: Dispatch | undefined;
  const table = (input: AnyNode, context: unknown): Dispatch => {
    if (rulesFor) return dispatchOf(from, rulesFor(input, context));
    fixed ??= dispatchOf(from, rules ?? {});
    return fixed;
  };
  return {
    ...description,
    step: "pass",
    run: (input, context) => rewrite({ from, to, rules: table(input, context) }, input, context),
    rulesFor: table,
  };
}

function defineCheck({ language, visit = {}, run, ...description }: UntypedCheck): Pass {
  let visitors: ReadonlyMap<string, (node: AnyNode, context: unknown) => void> | undefined;
  const visitAll = (input: AnyNode, context: unknown): void => {
    visitors ??= dispatchOf(language, visit);
    const census = censusOf(language, input);
    if (!hasAnyOf(census, visitors)) return;
    const { nodes, kinds } = census;
    for (let index = 0; index < nodes.length; index++) visitors.get(kinds[index])?.(nodes[index], context);
  };
  const check = run ?? visitAll;
  return definePass({
    ...description,
    from: language,
    to: language,
    run: (input, context) => {
      check(input, context);
      return input;
    },
  });
}

/** The means to define passes that all receive one type of context. */
export function passKit<Context>(): PassKit<Context> {
  // `PassKit` states what the grammars guarantee; the functions behind it work on any tree.
  return { definePass, defineCheck } as never;
}
