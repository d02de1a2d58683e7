// The plane twin of rescale.descent.until_descent, at a kink whose subdifferential is a set C:
// f(x + s) - f(x) is the support function of C at s, plus curvature |s|² / 2.

import { I, add, dot, isZero, nearOne, scale, sub, times } from "./linalg.js";
import { firstPoint } from "./sets.js";
import { argmax, support } from "./support.js";
import { bfgs } from "./updates.js";

/** @import { Vec, Mat } from "../types.js" */
/** @import { PlaneSet, Start } from "./sets.js" */
/** @typedef {{ H: Mat, g: Vec, s: Vec, f: number, gPlus: Vec, gPlusPlus: Vec }} Trial */
/** @typedef {{ steps: Trial[], outcome: "descent" | "minimizer" | "budget" | "precision" }} Run */
/** @typedef {{ start: Start, curvature: number, keep_g: boolean, max_iter: number }} Options */

/** f(x + s) - f(x). @type {(C: PlaneSet, curvature: number, s: Vec) => number} */
export const rise = (C, curvature, s) => support(C, s) + (curvature * dot(s, s)) / 2;

/** The loop (5.6), from H = I. @type {(C: PlaneSet, options: Options) => Run} */
export function updateAtKink(C, { start, curvature, keep_g, max_iter }) {
  /** @type {Trial[]} */
  const steps = [];
  let [g, H] = [firstPoint(C, start), I];
  for (;;) {
    const s = scale(-1, times(H, g));
    const gPlusPlus = isZero(s) ? g : argmax(C, s);
    const gPlus = add(gPlusPlus, scale(curvature, s));
    const f = rise(C, curvature, s);
    steps.push({ H, g, s, f, gPlus, gPlusPlus });
    if (isZero(g)) return { steps, outcome: "minimizer" };
    if (f < 0) return { steps, outcome: "descent" };
    const y = sub(gPlus, g);
    H = bfgs(H, s, y);
    const defined = dot(nearOne(s), y) > 0 && dot(nearOne(s), g) < 0;
    if (!defined || !H.flat().every(Number.isFinite)) return { steps, outcome: "precision" };
    if (steps.length > max_iter) return { steps, outcome: "budget" };
    if (!keep_g) g = gPlusPlus;
  }
}
