/** What declarations mean. Declared types keep their lifetimes and are not normalised. */

export { type AdtInfo, adtOf, type Representation, type VariantInfo, variantIndexOf } from "./items/adt.ts";
export {
  bodyOwnerOf,
  definingBodiesOf,
  findMember,
  isAccessible,
  isBox,
  isIntrinsic,
  membersOf,
} from "./items/declarations.ts";
export { genericsOf, identityArgs } from "./items/generics.ts";
export { indexImpls } from "./items/impls.ts";
export { predicatesOf } from "./items/predicates.ts";
export { implementedTrait, signatureOf, typeOf } from "./items/type-of.ts";
