import { fixedPoint, pipeline } from "../../nanopass/index.ts";
import { buildTestHarness } from "./build-test-harness.ts";
import { checkFeatureGates } from "./check-feature-gates.ts";
import { collectDefinitions } from "./collect-definitions.ts";
import { expandAttributes } from "./expand-attributes.ts";
import { expandDerives } from "./expand-derives.ts";
import { expandMacros } from "./expand-macros.ts";
import { forceExpansion } from "./force-expansion.ts";
import { injectPrelude } from "./inject-prelude.ts";
import { loadModules } from "./load-modules.ts";
import { recordLangItems } from "./record-lang-items.ts";
import { resolveImports } from "./resolve-imports.ts";
import { spliceFragments } from "./splice-fragments.ts";
import { startExpansion } from "./start-expansion.ts";
import { stripCfg } from "./strip-cfg.ts";
import { validateSyntax } from "./validate-syntax.ts";

export const expandStage = pipeline(
  injectPrelude,
  startExpansion,
  fixedPoint(
    stripCfg,
    validateSyntax,
    checkFeatureGates,
    collectDefinitions,
    loadModules,
    expandMacros,
    expandDerives,
    buildTestHarness,
    forceExpansion,
  ),
  expandAttributes,
  spliceFragments,
  resolveImports,
  recordLangItems,
);
