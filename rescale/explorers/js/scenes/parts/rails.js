import { dot, perp, scale, times, unit } from "../../maths/linalg.js";

/** @import { Vec, Mat, Key } from "../../types.js" */
/** @import { Pen } from "../../draw/pen.js" */

/** @type {Key} */
export const RAILS = { text: "rails", color: "muted", dash: "1 4" };

/**
 * The two lines parallel to s that touch H's ellipse. A BFGS update keeps the ellipse between them.
 * @type {(pen: Pen, H: Mat, s: Vec, opacity?: number) => void}
 */
export function drawRails(pen, H, s, opacity = 1) {
  const across = perp(unit(s));
  const halfWidth = Math.sqrt(dot(across, times(H, across)));
  for (const side of [-halfWidth, halfWidth])
    pen.hyperplane(scale(side, across), across, { ...RAILS, opacity });
}
