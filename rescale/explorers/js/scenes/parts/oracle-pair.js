import { sub } from "../../maths/linalg.js";
import { middle } from "../../maths/sets.js";
import { halo } from "./halo.js";

/** @import { Vec } from "../../types.js" */
/** @import { Pen } from "../../draw/pen.js" */
/** @import { PlaneSet } from "../../maths/sets.js" */

/**
 * The current point g and the oracle's answer g₊, on a set that has knobs.
 * @type {(pen: Pen, set: PlaneSet, g: Vec, gPlus: Vec) => void}
 */
export function drawOraclePair(pen, set, g, gPlus) {
  const [mark, center] = [halo(set), middle(set)];
  const name = { gap: Math.max(mark.r, 10) + 2, size: 15, bold: true };
  pen.dot(gPlus, { color: "p", shape: "square", ...mark });
  pen.dot(g, { color: "h", ...mark });
  pen.label(g, "*g*", { color: "h", toward: sub(g, center), ...name });
  pen.label(gPlus, "*g₊*", { color: "p", toward: sub(gPlus, center), ...name });
}
