/** Makes dumps of the languages that keep the shape of the source read as Rust. */

import { printSurface } from "./print/surface.ts";
import { Surface } from "./surface.ts";

Surface.printWith(printSurface);
