// Level sets of a convex function, found by walking out from a point inside them.

import { add, cross, norm, polar, scale, sub, unit } from "../maths/linalg.js";

/** @import { Vec } from "../types.js" */
/** @import { Pen } from "./pen.js" */

/**
 * The outline of { x : f(x) ≤ level }, within `reach` of a point `inside` it. Rays are added where
 * the outline bends, so kinks stay sharp.
 * @type {(f: (x: Vec) => number, inside: Vec, level: number, reach: number) => Vec[]}
 */
export function levelSet(f, inside, level, reach) {
  const edge = (/** @type {number} */ angle) => {
    const along = polar(angle);
    let [near, far] = [0, reach];
    for (let i = 0; i < 60 && far - near > 1e-4 * far; i++) {
      const r = (near + far) / 2;
      if (f(add(inside, scale(r, along))) <= level) near = r;
      else far = r;
    }
    return add(inside, scale(near, along));
  };
  /** @type {(from: number, a: Vec, to: number, b: Vec) => Vec[]} */
  const refine = (from, a, to, b) => {
    const half = (from + to) / 2;
    const c = edge(half);
    const bend = Math.abs(cross(unit(sub(b, a)), sub(c, a)));
    if (to - from < 2e-3 || bend <= 1.2e-3 * norm(sub(c, inside))) return [a];
    return [...refine(from, a, half, c), ...refine(half, c, to, b)];
  };
  const angles = Array.from({ length: 25 }, (_, i) => (i * Math.PI) / 12);
  const ends = angles.map(edge);
  return angles.slice(1).flatMap((to, i) => refine(angles[i], ends[i], to, ends[i + 1]));
}

/** Nested level sets, shaded so that lower is darker. @type {(pen: Pen, outlines: Vec[][]) => void} */
export function contours(pen, outlines) {
  for (const corners of outlines)
    pen.polygon(corners, { color: "set", width: 0.8, fill: 0.07, opacity: 0.4 });
}
