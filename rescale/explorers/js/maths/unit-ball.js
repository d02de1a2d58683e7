// The plane twin of rescale.experiments.unit_ball.

import { det, dot, scale, sub, times, unit } from "./linalg.js";
import { bfgs } from "./updates.js";

/** @import { Vec, Mat } from "../types.js" */
/** @typedef {{ g: Vec, H: Mat, s: Vec }} BallStep */

/**
 * The iteration of Conjecture 7.3. It ends early if rounding flattens H.
 * @type {(g: Vec, H: Mat, updates: number) => BallStep[]}
 */
export function unitBall(g, H, updates) {
  const steps = [];
  g = unit(g);
  do {
    const s = scale(-1, times(H, g));
    steps.push({ g, H, s });
    [g, H] = [unit(s), bfgs(H, s, sub(unit(s), g))];
  } while (steps.length <= updates && det(H) > 0 && dot(g, times(H, g)) > 0);
  return steps;
}
