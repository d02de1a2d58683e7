// Cutting shapes with half-planes.

import { dot, mix } from "../maths/linalg.js";

/** @import { Vec } from "../types.js" */
/** @import { Box } from "./viewport.js" */

/** The part of a polygon with xᵀnormal ≤ level. @type {(corners: Vec[], normal: Vec, level?: number) => Vec[]} */
export function below(corners, normal, level = 0) {
  return corners.flatMap((a, i) => {
    const b = corners[(i + 1) % corners.length];
    const [from, to] = [dot(a, normal) - level, dot(b, normal) - level];
    const kept = from <= 0 ? [a] : [];
    return from <= 0 === to <= 0 ? kept : [...kept, mix(a, b, from / (from - to))];
  });
}

/** Browsers draw badly or slowly far outside the view, so shapes are cut just beyond it. @type {(box: Box) => [Vec, number][]} */
const sides = (box) => [
  [[-1, 0], 20 - box.left],
  [[1, 0], 20 + box.right],
  [[0, -1], 20 - box.top],
  [[0, 1], 20 + box.bottom],
];

/** @type {(corners: Vec[], box: Box) => Vec[]} */
export const clipPolygon = (corners, box) =>
  sides(box).reduce((kept, [normal, level]) => below(kept, normal, level), corners);

/** The visible pieces of a line through the points. @type {(points: Vec[], box: Box) => Vec[][]} */
export function clipLine(points, box) {
  const limits = sides(box);
  /** @type {Vec[][]} */
  const pieces = [];
  let joined = false;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    let [enter, leave] = [0, Number.isFinite(a[0] + a[1] + b[0] + b[1]) ? 1 : -1];
    for (const [normal, level] of limits) {
      const [from, to] = [dot(a, normal) - level, dot(b, normal) - level];
      if (from > 0) enter = Math.max(enter, to > 0 ? 2 : from / (from - to));
      else if (to > 0) leave = Math.min(leave, from / (from - to));
    }
    if (enter <= leave) {
      if (!joined) pieces.push([mix(a, b, enter)]);
      pieces[pieces.length - 1].push(mix(a, b, leave));
    }
    joined = enter <= leave && leave === 1;
  }
  return pieces;
}
