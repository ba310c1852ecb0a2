/** What the two passes over `format_args!` need to know about its template. */

import type { FormatCount, FormatPlaceholder } from "../../ir/syntax/surface.ts";

export type Piece = string | FormatPlaceholder;

/** Whether a placeholder says no more than its argument and its trait. */
export function isPlain(placeholder: FormatPlaceholder): boolean {
  const { fill, alignment, sign, alternate, zeroPad, debugHex, width, precision } = placeholder;
  return !(fill || alignment || sign || alternate || zeroPad || debugHex || width || precision);
}

/** The template with every index of an argument changed. */
export function renumber(pieces: readonly Piece[], rename: (argument: number) => number): Piece[] {
  const renameCount = (count: FormatCount | null): FormatCount | null =>
    count !== null && "argument" in count ? { argument: rename(count.argument) } : count;
  return pieces.map((piece) =>
    typeof piece === "string"
      ? piece
      : {
          ...piece,
          argument: rename(piece.argument),
          width: renameCount(piece.width),
          precision: renameCount(piece.precision),
        },
  );
}

/** The index of an argument for each use of it, as a value, a width or a precision. */
export function argumentUses(pieces: readonly Piece[]): number[] {
  return pieces.flatMap((piece) =>
    typeof piece === "string"
      ? []
      : [piece, piece.width, piece.precision].flatMap((use) => (use && "argument" in use ? [use.argument] : [])),
  );
}
