// Polygons and ellipses: the plane twins of rescale/sets.py, and the geometry that drawing needs.

import {
  EPS,
  absMat,
  add,
  cross,
  dot,
  exponent,
  inverse,
  isZero,
  nearOne,
  nearOneMat,
  norm,
  polar,
  product,
  scale,
  scaleMat,
  sub,
  times,
  transpose,
  unit,
} from "./linalg.js";

/** @import { Vec, Mat } from "../types.js" */
/** @typedef {{ points: Vec[] }} Polygon */
/** @typedef {{ A: Mat, center: Vec }} Ellipse */
/** @typedef {Polygon | Ellipse} PlaneSet */
/** @typedef {number | Vec | null} Start A row, a direction, or the default. */

export const MAX_VERTICES = 200;

/** The first point of Q with the least inner product with z. @type {(Q: PlaneSet, z: Vec) => Vec} */
export function argmin(Q, z) {
  z = nearOne(z);
  if ("points" in Q) return Q.points.reduce((best, q) => (dot(q, z) < dot(best, z) ? q : best));
  return boundaryPoint(Q, scale(-1, times(transpose(nearOneMat(Q.A)), z)));
}

/** @type {(Q: Ellipse, x: Vec) => Vec} */
export const boundaryPoint = (Q, x) => add(times(Q.A, unit(x)), Q.center);

/** @type {(Q: Polygon, start: Start) => number} */
export const startRow = (Q, start) =>
  typeof start === "number" && start < Q.points.length ? start : 0;

/** @type {(start: Start) => Vec} */
export const startDirection = (start) => (Array.isArray(start) ? start : [1, 0]);

/** @type {(Q: PlaneSet, start: Start) => Vec} */
export const firstPoint = (Q, start) =>
  "points" in Q ? Q.points[startRow(Q, start)] : boundaryPoint(Q, startDirection(start));

/** Whether qᵀz > 0 on all of Q, beyond rounding. @type {(Q: PlaneSet, z: Vec) => boolean} */
export function separates(Q, z) {
  const sizes = z.map(Math.abs);
  if ("points" in Q)
    return Q.points.every((q) => dot(q, z) > 3 * EPS * dot(q.map(Math.abs), sizes));
  const At = transpose(Q.A);
  const size = dot(Q.center.map(Math.abs), sizes) + norm(times(absMat(At), sizes));
  return dot(Q.center, z) - norm(times(At, z)) > 5 * EPS * size;
}

/** M Q. @type {(M: Mat, Q: PlaneSet) => PlaneSet} */
export const image = (M, Q) =>
  "points" in Q
    ? { points: Q.points.map((q) => times(M, q)) }
    : { A: product(M, Q.A), center: times(M, Q.center) };

/** Q + by. @type {(Q: PlaneSet, by: Vec) => PlaneSet} */
export const shifted = (Q, by) =>
  "points" in Q
    ? { points: Q.points.map((q) => add(q, by)) }
    : { A: Q.A, center: add(Q.center, by) };

/** @type {(Q: PlaneSet) => Vec} */
export const middle = (Q) =>
  "points" in Q ? scale(1 / Q.points.length, Q.points.reduce(add)) : Q.center;

/** The power of two that is about the size of Q. @type {(Q: PlaneSet) => number} */
export const sizeExponent = (Q) => exponent("points" in Q ? Q.points : [...Q.A, Q.center]);

/** The corners of Q in order, or many points round an ellipse. @type {(Q: PlaneSet) => Vec[]} */
export function outline(Q) {
  if ("points" in Q) return hull(Q.points);
  return Array.from({ length: 96 }, (_, i) => boundaryPoint(Q, polar((i * Math.PI) / 48)));
}

/** The corners of the convex hull, anticlockwise (Andrew's chain). @type {(points: Vec[]) => Vec[]} */
export function hull(points) {
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const chain = (/** @type {Vec[]} */ along) => {
    /** @type {Vec[]} */
    const kept = [];
    for (const q of along) {
      while (kept.length > 1 && turn(kept[kept.length - 2], kept[kept.length - 1], q) <= 0)
        kept.pop();
      kept.push(q);
    }
    return kept.slice(0, -1);
  };
  return points.length < 2 ? sorted : [...chain(sorted), ...chain([...sorted].reverse())];
}

/** Whether x is in Q, boundary included. @type {(Q: PlaneSet, x: Vec) => boolean} */
export function contains(Q, x) {
  if (!("points" in Q)) {
    const size = 2 ** -exponent(Q.A);
    return norm(times(inverse(scaleMat(size, Q.A)), scale(size, sub(x, Q.center)))) <= 1;
  }
  const corners = hull(Q.points);
  if (corners.length > 2)
    return corners.every((a, i) => turn(a, corners[(i + 1) % corners.length], x) >= 0);
  const [a, b] = [corners[0], corners[corners.length - 1]].map((q) => nearOne(sub(q, x)));
  return isZero(a) || (cross(a, b) === 0 && dot(a, b) <= 0);
}

/** Positive if the path a, b, c bends to the left. @type {(a: Vec, b: Vec, c: Vec) => number} */
const turn = (a, b, c) => cross(nearOne(sub(b, a)), nearOne(sub(c, a)));
