/** The questions that passes ask of the trait solver. */

export { closureInfoOf, withClosuresInProgress } from "./traits/closures.ts";
export { dispatchableMethods, supertraitsOf, vtableMethodArgs } from "./traits/objects.ts";
export {
  callSignature,
  fieldTypes,
  hasDestructor,
  holds,
  isCopy,
  isFreeze,
  isSized,
  monomorphize,
  needsDrop,
  normalize,
  tailOf,
} from "./traits/properties.ts";
export { resolveInstance } from "./traits/resolve.ts";
