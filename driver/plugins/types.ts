/** The operations on types that plugins may use. */

export { bool, integer, reference, str, unit } from "../../ir/types/make.ts";
export { showType as show } from "../../ir/types/show.ts";
