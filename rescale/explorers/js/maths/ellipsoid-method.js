// The plane twin of rescale.separate(method="ellipsoid"): Algorithm 6.4 with n = 2.

import {
  EPS,
  I,
  ZERO,
  absMat,
  add,
  divide,
  dot,
  isZero,
  nearOne,
  outer,
  scale,
  scaleMat,
  sub,
  subMat,
  times,
  unit,
} from "./linalg.js";
import { firstPoint, separates } from "./sets.js";
import { argmax } from "./support.js";

/** @import { Vec, Mat } from "../types.js" */
/** @import { Outcome } from "./separation.js" */
/** @import { PlaneSet, Start } from "./sets.js" */
/** @typedef {{ x: Vec, H: Mat, g: Vec, outside: boolean }} Cut `outside` the unit ball, g is x. */

/** The next centre and matrix. @type {(x: Vec, H: Mat, g: Vec) => { x: Vec, H: Mat }} */
function cutEllipse(x, H, g) {
  g = unit(g);
  const s = scale(-1, times(H, g));
  const b = divide(s, Math.sqrt(-dot(s, g)));
  return { x: add(x, divide(b, 3)), H: scaleMat(4 / 3, subMat(H, scaleMat(2 / 3, outer(b, b)))) };
}

/** @type {(Q: PlaneSet, start: Start, max_iter: number) => { steps: Cut[], outcome: Outcome }} */
export function ellipsoidMethod(Q, start, max_iter) {
  /** @type {Cut[]} */
  const steps = [];
  let [x, H, g] = [ZERO, I, firstPoint(Q, start)];
  for (;;) {
    const outside = dot(x, x) > 1;
    // At x = 0 every point is a maximizer, so the start is used.
    if (!isZero(x)) g = outside ? x : argmax(Q, x);
    steps.push({ x, H, g, outside });
    if (isZero(g)) return { steps, outcome: "contains-zero" };
    if (dot(nearOne(g), x) < 0 && separates(Q, unit(scale(-1, x))))
      return { steps, outcome: "separated" };
    if (steps.length > max_iter) return { steps, outcome: "budget" };

    const [u, next] = [nearOne(g), cutEllipse(x, H, g)];
    const sizes = u.map(Math.abs);
    const definite = dot(u, times(H, u)) > EPS * dot(sizes, times(absMat(H), sizes));
    if (!definite || ![next.x, ...next.H].flat().every(Number.isFinite) || isZero(sub(next.x, x)))
      return { steps, outcome: "precision" };
    ({ x, H } = next);
  }
}
