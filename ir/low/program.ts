/** The languages of a whole program, from its low functions to the text of its translation units. */

import {
  defineLanguage,
  extendLanguage,
  type Form,
  flag,
  integer,
  list,
  type Node,
  oneOf,
  optional,
  terminal,
  text,
} from "../../nanopass/index.ts";
import type { Allocation } from "../constant.ts";
import { type Case, type Convention, Low, operand, type Parameter, type Slot, target } from "./low.ts";
import type { Global, MachineType } from "./operand.ts";
import { testOperators } from "./operators.ts";
import type { Symbol, SymbolTable } from "./symbol.ts";

const global = terminal<Global>("global");
const convention = optional(terminal<Convention>("convention"));
const symbols = terminal<SymbolTable>("symbol table");
const label = integer;

const program = {
  /** Those that code outside the program may refer to. */
  exports: list(global),
  /** How many translation units can be compiled at once. None asks for small units that an edit seldom changes. */
  unitCount: optional(integer),
  /** The number of a piece of the program that is compiled apart from the rest. */
  part: optional(integer),
  data: "Datum[]",
} as const;

export const Collected = extendLanguage(Low, {
  name: "Collected",
  root: "Program",
  add: {
    /** A function comes before those that were found through it. */
    Program: { Program: { ...program, functions: "Function[]" } },
    Datum: { Datum: { global, allocation: terminal<Allocation>("allocation") } },
  },
});

const call = { results: list(target), callee: operand, operands: list(operand), convention, mayUnwind: flag };

/** In the manner of GCC's GIMPLE: a list of three-address statements, with labels, in which control falls through. */
export const Gimple = extendLanguage(Collected, {
  name: "Gimple",
  remove: ["Block", "Terminator"],
  add: {
    Function: {
      /** `cleanup` is entered only at landing pads. `globals` lists what the function refers to. */
      Function: {
        global,
        parameters: list(terminal<Parameter>("parameter")),
        results: list(terminal<MachineType>("machine type")),
        convention,
        registerCount: integer,
        slots: list(terminal<Slot>("slot")),
        globals: list(global),
        body: "Instruction[]",
        cleanup: "Instruction[]",
      },
    },
    Instruction: {
      Label: { label },
      Goto: { label },
      /** Jumps if the test gives `when`. */
      GotoIf: { operator: oneOf(...testOperators), left: operand, right: operand, when: flag, label },
      Switch: { value: operand, cases: list(terminal<Case>("case")), otherwise: label },
      Invoke: { ...call, landingPad: label },
      Return: { values: list(operand) },
      Resume: {},
      Unreachable: {},
    },
  },
});

/**
 * Each function's cleanup runs whenever the function is left, starting at the landing pad that was last chosen. A function
 * that unwinds by a flag has no cleanup.
 */
export const Guarded = extendLanguage(Gimple, {
  name: "Guarded",
  remove: ["Invoke"],
  add: { Instruction: { ChoosePad: { landingPad: optional(label) } } },
});

export const Mangled = extendLanguage(Guarded, {
  name: "Mangled",
  add: { Program: { Program: { ...program, symbols, functions: "Function[]" } } },
});

export const Partitioned = extendLanguage(Mangled, {
  name: "Partitioned",
  add: {
    /** A definition is local to its unit unless it is exported or `shared`. A local one may be in several units. */
    Program: { Program: { symbols, shared: terminal<ReadonlySet<Symbol>>("symbols"), units: "Unit[]" } },
    Unit: { Unit: { functions: "Function[]", data: "Datum[]" } },
  },
});

/** What a unit defines, by the name that GCC has for it. Empty unless debugging information is wanted. */
export type Subjects = ReadonlyMap<string, { readonly definition: GuardedFunction | Datum; readonly linkName: string }>;

const subjects = terminal<Subjects>("subjects");

export const C = defineLanguage({
  name: "C",
  root: "Sources",
  /** `flags` are those without which GCC would give the text another meaning. */
  sorts: { Sources: { Sources: { units: list(text), flags: list(text), subjects: list(subjects) } } },
});

/** GCC's own trees, which libgccjit holds. */
export const Generic = defineLanguage({
  name: "Generic",
  root: "Trees",
  sorts: {
    Trees: {
      Trees: {
        context: terminal<bigint & { readonly handleOf: "context" }>("context", {
          show: () => "(see -fdump-tree-original)",
        }),
        /** The link name of each function that has another in the trees. */
        standIns: terminal<ReadonlyMap<string, string>>("names"),
        flags: list(text),
        subjects,
        /** The C that starts and catches a panic, for a program that has no archive to find it in. */
        unwinder: optional(text),
      },
    },
  },
});

/** What GCC has made of one unit, perhaps on another machine. The paths of sources start from `folder`. */
export const Assembled = defineLanguage({
  name: "Assembled",
  root: "Listing",
  sorts: { Listing: { Listing: { text, subjects, folder: text } } },
});

export type GenericTrees = Form<typeof Generic, "Trees">;
export type Datum = Form<typeof Collected, "Datum">;
export type GimpleStatement = Node<typeof Gimple, "Instruction">;
export type GuardedFunction = Form<typeof Guarded, "Function">;
export type GuardedStatement = Node<typeof Guarded, "Instruction">;
