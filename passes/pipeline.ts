/** Every pass of the compiler, in the order in which a program meets them. */

import { fixedPoint, fused, pipeline, type Step } from "../nanopass/index.ts";
import { checkBorrows } from "./borrowck/check-borrows.ts";
import { checkDropRecursion } from "./borrowck/check-drop-recursion.ts";
import { checkConstBorrows } from "./constants/check-const-borrows.ts";
import { checkConstDrops } from "./constants/check-const-drops.ts";
import { checkConstOperations } from "./constants/check-const-operations.ts";
import { checkTransmutes } from "./constants/check-transmutes.ts";
import { desugarAsyncClosures } from "./desugar/desugar-async-closures.ts";
import { desugarAwait } from "./desugar/desugar-await.ts";
import { desugarDestructuring } from "./desugar/desugar-destructuring.ts";
import { desugarFor } from "./desugar/desugar-for.ts";
import { desugarFormatArguments } from "./desugar/desugar-format-arguments.ts";
import { desugarRanges } from "./desugar/desugar-ranges.ts";
import { desugarTry } from "./desugar/desugar-try.ts";
import { desugarTryBlocks } from "./desugar/desugar-try-blocks.ts";
import { desugarWhile } from "./desugar/desugar-while.ts";
import { dropParentheses } from "./desugar/drop-parentheses.ts";
import { extendTemporaries } from "./desugar/extend-temporaries.ts";
import { findBlockTails } from "./desugar/find-block-tails.ts";
import { inlineFormatArguments } from "./desugar/inline-format-arguments.ts";
import { describeInRust } from "./emit/describe-in-rust.ts";
import { emitC } from "./emit/emit-c.ts";
import { emitGeneric } from "./emit/emit-generic.ts";
import { flagUnwinding } from "./emit/flag-unwinding.ts";
import { gimple } from "./emit/gimple.ts";
import { lowerUnwinding } from "./emit/lower-unwinding.ts";
import { mangle } from "./emit/mangle.ts";
import { partition } from "./emit/partition.ts";
import { buildMacroHarness } from "./expand/build-macro-harness.ts";
import { buildTestHarness } from "./expand/build-test-harness.ts";
import { checkFeatureGates } from "./expand/check-feature-gates.ts";
import { collectDefinitions } from "./expand/collect-definitions.ts";
import { expandAttributes } from "./expand/expand-attributes.ts";
import { expandDerives } from "./expand/expand-derives.ts";
import { expandMacros } from "./expand/expand-macros.ts";
import { findAttributeMacros } from "./expand/find-attribute-macros.ts";
import { forceExpansion } from "./expand/force-expansion.ts";
import { injectPrelude } from "./expand/inject-prelude.ts";
import { loadModules } from "./expand/load-modules.ts";
import { recordLangItems } from "./expand/record-lang-items.ts";
import { resolveImports } from "./expand/resolve-imports.ts";
import { spliceFragments } from "./expand/splice-fragments.ts";
import { startExpansion } from "./expand/start-expansion.ts";
import { stripCfg } from "./expand/strip-cfg.ts";
import { validateSyntax } from "./expand/validate-syntax.ts";
import { buildControlFlow } from "./flow/build-control-flow.ts";
import { checkGuards } from "./flow/check-guards.ts";
import { checkMoves } from "./flow/check-moves.ts";
import { checkMutability } from "./flow/check-mutability.ts";
import { elaborateBoxes } from "./flow/elaborate-boxes.ts";
import { elaborateDrops } from "./flow/elaborate-drops.ts";
import { evaluatePatterns } from "./flow/evaluate-patterns.ts";
import { lowerChecks } from "./flow/lower-checks.ts";
import { lowerCoroutines } from "./flow/lower-coroutines.ts";
import { promoteConstants } from "./flow/promote-constants.ts";
import { requireConstants } from "./flow/require-constants.ts";
import { separateBodies } from "./flow/separate-bodies.ts";
import { simplifyGraph } from "./flow/simplify-graph.ts";
import { simplifyMatches } from "./flow/simplify-matches.ts";
import { buildDropGlue } from "./instance/build-drop-glue.ts";
import { buildShims } from "./instance/build-shims.ts";
import { checkInstanceDepth } from "./instance/check-instance-depth.ts";
import { embedConstants } from "./instance/embed-constants.ts";
import { evaluateScalars } from "./instance/evaluate-scalars.ts";
import { lowerDrops } from "./instance/lower-drops.ts";
import { monomorphizeBody } from "./instance/monomorphize.ts";
import { removeNeedlessDrops } from "./instance/remove-needless-drops.ts";
import { resolveCalls } from "./instance/resolve-calls.ts";
import { checkBounds } from "./items/check-bounds.ts";
import { checkCoherence } from "./items/check-coherence.ts";
import { checkDataTypes } from "./items/check-data-types.ts";
import { checkFutures } from "./items/check-futures.ts";
import { checkGenerics } from "./items/check-generics.ts";
import { checkImplHeaders } from "./items/check-impl-headers.ts";
import { checkImplMembers } from "./items/check-impl-members.ts";
import { checkOpaqueTypes } from "./items/check-opaque-types.ts";
import { checkPrivateInterfaces } from "./items/check-private-interfaces.ts";
import { checkRepresentations } from "./items/check-representations.ts";
import { checkSignatures } from "./items/check-signatures.ts";
import { checkWellFormed } from "./items/check-well-formed.ts";
import { lowerDeclarations } from "./items/lower-declarations.ts";
import { checkBinders } from "./lifetimes/check-binders.ts";
import { checkDeclaredLifetimes } from "./lifetimes/check-declared-lifetimes.ts";
import { checkImplLifetimes } from "./lifetimes/check-impl-lifetimes.ts";
import { checkRequiredBounds } from "./lifetimes/check-required-bounds.ts";
import { lintAttributes } from "./lints/lint-attributes.ts";
import { lintCertainPanics } from "./lints/lint-certain-panics.ts";
import { lintDeadCode } from "./lints/lint-dead-code.ts";
import { lintDeprecatedMembers, lintDeprecatedPaths } from "./lints/lint-deprecated.ts";
import { lintLiterals } from "./lints/lint-literals.ts";
import { lintLoops } from "./lints/lint-loops.ts";
import { lintMisusedCalls } from "./lints/lint-misused-calls.ts";
import { lintNaming } from "./lints/lint-naming.ts";
import { lintParentheses } from "./lints/lint-parentheses.ts";
import { lintPatterns } from "./lints/lint-patterns.ts";
import { lintReferences } from "./lints/lint-references.ts";
import { lintUnreachableCode } from "./lints/lint-unreachable-code.ts";
import { lintUnsafeCode } from "./lints/lint-unsafe-code.ts";
import { lintUnusedAssignments } from "./lints/lint-unused-assignments.ts";
import { lintUnusedImports } from "./lints/lint-unused-imports.ts";
import { lintUnusedMut } from "./lints/lint-unused-mut.ts";
import { lintUnusedResults } from "./lints/lint-unused-results.ts";
import { lintUnusedUnsafe } from "./lints/lint-unused-unsafe.ts";
import { lintUnusedVariables } from "./lints/lint-unused-variables.ts";
import { noteResolvedUses } from "./lints/note-resolved-uses.ts";
import { noteTypedUses } from "./lints/note-typed-uses.ts";
import { noteWrittenNames } from "./lints/note-written-names.ts";
import { recordLintLevels } from "./lints/record-lint-levels.ts";
import { checkFloatTypes } from "./lower/check-float-types.ts";
import { guardAlignment } from "./lower/guard-alignment.ts";
import { lowerCasts } from "./lower/lower-casts.ts";
import { lowerConventions } from "./lower/lower-conventions.ts";
import { lowerEnums } from "./lower/lower-enums.ts";
import { lowerIntrinsics } from "./lower/lower-intrinsics.ts";
import { lowerPlaces } from "./lower/lower-places.ts";
import { lowerRepeats } from "./lower/lower-repeats.ts";
import { lowerWidePointers } from "./lower/lower-wide-pointers.ts";
import { splitInvokes } from "./lower/split-invokes.ts";
import { trackCaller } from "./lower/track-caller.ts";
import { expandWideOperations } from "./lower/wide/expand-wide-operations.ts";
import { splitWideIntegers } from "./lower/wide/split-wide-integers.ts";
import { checkStability } from "./resolve/check-stability.ts";
import { defineAnonymous } from "./resolve/define-anonymous.ts";
import { dropAttributes } from "./resolve/drop-attributes.ts";
import { lowerAsyncFunctions } from "./resolve/lower-async-functions.ts";
import { lowerFunctionSugar } from "./resolve/lower-function-sugar.ts";
import { lowerImplTrait } from "./resolve/lower-impl-trait.ts";
import { lowerLegacyConstArguments } from "./resolve/lower-legacy-const-arguments.ts";
import { recordItems } from "./resolve/record-items.ts";
import { resolveLabels } from "./resolve/resolve-labels.ts";
import { resolveLifetimes } from "./resolve/resolve-lifetimes.ts";
import { resolvePaths } from "./resolve/resolve-paths.ts";
import { simplifyTypes } from "./resolve/simplify-types.ts";
import { splitItems } from "./resolve/split-items.ts";
import { combineInstructions } from "./ssa/combine-instructions.ts";
import { constructSsa } from "./ssa/construct-ssa.ts";
import { decideChoices } from "./ssa/decide-choices.ts";
import { inlineCalls } from "./ssa/inline-calls.ts";
import { leaveSsa } from "./ssa/leave-ssa.ts";
import { propagateValues } from "./ssa/propagate-values.ts";
import { removeDeadCode } from "./ssa/remove-dead-code.ts";
import { removeUndefinedWrites } from "./ssa/remove-undefined-writes.ts";
import { simplifyGraph as simplifyLowGraph } from "./ssa/simplify-graph.ts";
import { splitAggregates } from "./ssa/split-aggregates.ts";
import { threadJumps } from "./ssa/thread-jumps.ts";
import { buildTokenTrees } from "./syntax/build-token-trees.ts";
import { decodeSource } from "./syntax/decode-source.ts";
import { lex } from "./syntax/lex.ts";
import { parse } from "./syntax/parse.ts";
import { expandSmallMoves } from "./tune/expand-small-moves.ts";
import { mirrorSlots } from "./tune/mirror-slots.ts";
import { splitLoops } from "./tune/split-loops.ts";
import { analyzeCaptures } from "./typeck/analyze-captures.ts";
import { checkClosureBounds } from "./typeck/check-closure-bounds.ts";
import { checkExhaustiveness } from "./typeck/check-exhaustiveness.ts";
import { checkFieldPrivacy } from "./typeck/check-field-privacy.ts";
import { checkMutablePlaces } from "./typeck/check-mutable-places.ts";
import { checkPackedBorrows } from "./typeck/check-packed-borrows.ts";
import { checkSizedValues } from "./typeck/check-sized-values.ts";
import { checkTypePrivacy } from "./typeck/check-type-privacy.ts";
import { checkUnsafety } from "./typeck/check-unsafety.ts";
import { explicitAdjustments } from "./typeck/explicit-adjustments.ts";
import { explicitBindingModes } from "./typeck/explicit-binding-modes.ts";
import { explicitCalls } from "./typeck/explicit-calls.ts";
import { explicitConstructors } from "./typeck/explicit-constructors.ts";
import { explicitMethodCalls } from "./typeck/explicit-method-calls.ts";
import { explicitOperators } from "./typeck/explicit-operators.ts";
import { explicitPlaces } from "./typeck/explicit-places.ts";
import { inferTypes } from "./typeck/infer/infer-types.ts";
import { letFuturesOwnClosures } from "./typeck/let-futures-own-closures.ts";

// Syntax: one file, from bytes to `Surface`.

export const syntaxStage = pipeline(decodeSource, lex, buildTokenTrees, parse);

// Expansion: one crate, until no macro call is left.

export const expandStage = pipeline(
  injectPrelude,
  startExpansion,
  fixedPoint(
    stripCfg,
    findAttributeMacros,
    validateSyntax,
    checkFeatureGates,
    collectDefinitions,
    loadModules,
    expandMacros,
    expandDerives,
    buildTestHarness,
    buildMacroHarness,
    forceExpansion,
  ),
  expandAttributes,
  spliceFragments,
  resolveImports,
  recordLangItems,
  recordLintLevels,
  noteWrittenNames,
);

// Resolution: one crate, cut into declarations and bodies whose names are resolved.

export const resolveStage = pipeline(
  dropAttributes,
  simplifyTypes,
  resolveLabels,
  resolvePaths,
  checkStability,
  resolveLifetimes,
  lowerFunctionSugar,
  lowerLegacyConstArguments,
  lowerAsyncFunctions,
  lowerImplTrait,
  defineAnonymous,
  splitItems,
  recordItems,
);

// Declarations: the checks that need no body. The library skips them.

const lifetimeChecks = pipeline(checkBinders, checkDeclaredLifetimes, checkImplLifetimes, checkRequiredBounds);

export const itemsStage = pipeline(
  lowerDeclarations,
  checkBounds,
  checkDataTypes,
  checkRepresentations,
  checkSignatures,
  checkCoherence,
  checkImplHeaders,
  checkImplMembers,
  checkGenerics,
  checkWellFormed,
  checkPrivateInterfaces,
  lifetimeChecks,
);

// Desugaring: one body, from `Resolved` to `Core`.

export const desugarStage = pipeline(
  desugarDestructuring,
  desugarTryBlocks,
  fused(dropParentheses, findBlockTails, inlineFormatArguments),
  fused(
    desugarFor,
    desugarWhile,
    desugarTry,
    desugarRanges,
    desugarAwait,
    desugarAsyncClosures,
    desugarFormatArguments,
    extendTemporaries,
  ),
);

// Type checking: one body, from `Core` to `Explicit`.

export const typeckStage = pipeline(
  inferTypes,
  fused(explicitAdjustments, explicitMethodCalls, explicitOperators, explicitConstructors, explicitBindingModes),
  analyzeCaptures,
  fused(letFuturesOwnClosures, explicitCalls),
  explicitPlaces,
);

/** These only reject, so the library's bodies skip them. */
export const bodyChecks = pipeline(
  checkMutablePlaces,
  checkClosureBounds,
  checkSizedValues,
  checkFieldPrivacy,
  checkTypePrivacy,
  checkUnsafety,
  checkPackedBorrows,
  checkExhaustiveness,
);

/** These only reject. They read the graph before its drops are elaborated. */
const constantChecks = pipeline(checkConstOperations, checkConstDrops, checkConstBorrows, checkTransmutes);

// Control flow: one body, from `Explicit` to a graph.

/** Takes a typed body to the routines that it holds. */
export const separationStage = pipeline(checkMutability, checkGuards, separateBodies);

/** Takes one routine to its graph. */
export const flowStage = pipeline(
  evaluatePatterns,
  promoteConstants,
  simplifyMatches,
  buildControlFlow,
  checkMoves,
  checkDropRecursion,
  checkBorrows,
  constantChecks,
  elaborateDrops,
  lowerChecks,
  elaborateBoxes,
  lowerCoroutines,
  requireConstants,
  simplifyGraph,
);

// Lints: each typed body, then the whole crate once it is known to be free of errors.

export const bodyLints = pipeline(
  noteTypedUses,
  lintUnusedVariables,
  lintUnusedAssignments,
  lintUnusedMut,
  lintUnreachableCode,
  lintPatterns,
  lintUnusedResults,
  lintUnusedUnsafe,
  lintDeprecatedMembers,
  lintLiterals,
  lintCertainPanics,
  lintMisusedCalls,
  lintReferences,
);

export const crateLints = pipeline(
  noteResolvedUses,
  lintUnusedImports,
  lintDeadCode,
  lintDeprecatedPaths,
  lintNaming,
  lintLoops,
  lintParentheses,
  lintUnsafeCode,
  lintAttributes,
);

/** The checks of declarations that need the graphs of bodies, and so follow them all. */
export const lateItemsStage = pipeline(checkOpaqueTypes, checkFutures);

// Instances: one function with its generic arguments, as a `Concrete` graph.

export const instanceStage = pipeline(
  checkInstanceDepth,
  buildDropGlue,
  buildShims,
  monomorphizeBody,
  fused(evaluateScalars, removeNeedlessDrops),
  simplifyGraph,
  lowerDrops,
  fused(resolveCalls, embedConstants),
);

// Lowering: one instance, from Rust's types to the machine's.

export const lowerStage = pipeline(
  guardAlignment,
  lowerPlaces,
  lowerRepeats,
  lowerIntrinsics,
  trackCaller,
  lowerEnums,
  lowerWidePointers,
  lowerCasts,
  lowerConventions,
  splitInvokes,
  checkFloatTypes,
);

// Optimisation: one instance, into SSA form and out again.

export const ssaStage = pipeline(
  inlineCalls,
  splitAggregates,
  simplifyLowGraph,
  threadJumps,
  constructSsa,
  propagateValues,
  decideChoices,
  combineInstructions,
  removeUndefinedWrites,
  removeDeadCode,
  leaveSsa,
  simplifyLowGraph,
);

// Emission: the whole program, as C or as GCC's trees.

const layOut = pipeline(expandSmallMoves, mirrorSlots, splitLoops, expandWideOperations, splitWideIntegers, gimple);

export const emitStage = pipeline(layOut, lowerUnwinding, mangle, partition, emitC);

export const flaggedStage = pipeline(layOut, flagUnwinding, mangle, partition, emitC);

export const jitStage = pipeline(layOut, flagUnwinding, mangle, partition, emitGeneric);

// Debugging information: one unit, once GCC has made assembly of it.

export const debugStage = pipeline(describeInRust);

export const stages: readonly Step[] = [
  syntaxStage,
  expandStage,
  resolveStage,
  itemsStage,
  desugarStage,
  typeckStage,
  bodyChecks,
  separationStage,
  flowStage,
  bodyLints,
  crateLints,
  lateItemsStage,
  instanceStage,
  lowerStage,
  ssaStage,
  emitStage,
  flaggedStage,
  jitStage,
  debugStage,
];
