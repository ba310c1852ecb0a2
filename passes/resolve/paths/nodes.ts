/** Short names for what `resolve-paths` takes and gives. */

import type { Labelled, Named } from "../../../ir/syntax/resolving.ts";
import type { Node } from "../../../nanopass/index.ts";
import type { Walk } from "../../../nanopass/rules.ts";

export type In<Sort extends keyof typeof Labelled.grammar> = Node<typeof Labelled, Sort>;
export type Out<Sort extends keyof typeof Named.grammar> = Node<typeof Named, Sort>;
export type Walker = Walk<typeof Labelled.grammar, typeof Named.grammar>;
