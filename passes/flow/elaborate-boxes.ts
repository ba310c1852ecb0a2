/** `*b`, where `b` is a `Box`, becomes `*b.0.0.0`: a dereference of the raw pointer inside it. */

import { Scoped } from "../../ir/flow/built.ts";
import type { Place } from "../../ir/flow/flow.ts";
import { forEachAccessOfBlock, mapPlacesOfBlock } from "../../ir/flow/places.ts";
import { bodyOwnerOf } from "../../sema/items.ts";
import { definePass } from "../pass.ts";
import { boxContents } from "./box.ts";

export const elaborateBoxes = definePass({
  name: "elaborate-boxes",
  summary: "reaches the contents of a `Box` through its raw pointer",
  from: Scoped,
  to: Scoped,
  after: { "elaborate-drops": "moves out of a `Box` are followed, and those through a raw pointer are not" },
  run: (body, cx) => {
    const elaborate = (place: Place): Place =>
      place.kind === "Dereference" && opensBox(place) ? boxContents(cx, place.base, bodyOwnerOf(body.def)) : place;
    const blocks = body.blocks.map((block) => {
      let isAffected = false;
      forEachAccessOfBlock(block, (place) => {
        isAffected ||= passesThroughBox(place);
      });
      return isAffected ? mapPlacesOfBlock(block, elaborate) : block;
    });
    return { ...body, blocks };
  },
});

const opensBox = (place: Place): boolean => place.kind === "Dereference" && place.base.type.kind === "Adt";

const passesThroughBox = (place: Place): boolean =>
  place.kind !== "Local" && place.kind !== "Static" && (opensBox(place) || passesThroughBox(place.base));
