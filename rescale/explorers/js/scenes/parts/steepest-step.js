// How H's ellipse turns g into the direction of s = −H g.

import { ZERO, add, dot, perp, scale, sqrtMat, times, unit } from "../../maths/linalg.js";

/** @import { Vec, Mat } from "../../types.js" */
/** @import { Pen } from "../../draw/pen.js" */

/** @type {(pen: Pen, H: Mat) => void} */
export const drawMetric = (pen, H) =>
  pen.ellipse(sqrtMat(H), ZERO, { color: "metric", width: 2, fill: 0.14 });

/** The point of H's ellipse that lies farthest against g. @type {(H: Mat, g: Vec) => Vec} */
export function farthestAgainst(H, g) {
  const Hg = times(H, unit(g));
  const height = Math.sqrt(dot(unit(g), Hg));
  return height > 0 ? scale(-1 / height, Hg) : ZERO;
}

/**
 * The tangent there, which is at right angles to g.
 * @type {(pen: Pen, H: Mat, g: Vec, opacity: number) => void}
 */
export function drawTangent(pen, H, g, opacity) {
  const [touch, along] = [farthestAgainst(H, g), perp(unit(g))];
  pen.line(
    [-30, 30].map((pixels) => add(touch, scale(pixels * pen.unit, along))),
    { color: "h", width: 1.3, opacity },
  );
}
