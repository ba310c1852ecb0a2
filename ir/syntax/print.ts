/** Makes dumps of the languages that keep the shape of the source read as Rust. */

import { Unexpanded } from "./expanding.ts";
import { printResolved } from "./print/resolved.ts";
import { printSurface } from "./print/surface.ts";
import { Resolved } from "./resolved.ts";
import { Items } from "./resolving.ts";
import { Surface } from "./surface.ts";

Surface.printWith(printSurface);
Unexpanded.printWith(printResolved);
Items.printWith(printResolved);
Resolved.printWith(printResolved);
