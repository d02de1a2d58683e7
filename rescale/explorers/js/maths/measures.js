// The plane twins of rescale/measures.py.

import {
  ZERO,
  cross,
  dot,
  inverse,
  isZero,
  nearOneMat,
  norm,
  perp,
  scale,
  sub,
  times,
  unit,
} from "./linalg.js";
import { boundaryPoint, contains, hull } from "./sets.js";

/** @import { Vec } from "../types.js" */
/** @import { PlaneSet } from "./sets.js" */

/**
 * sym(C), and a point g of C for which −sym(C) g is on the boundary. Null if zero is outside C.
 * @type {(C: PlaneSet) => { value: number, worst: Vec } | null}
 */
export function sym(C) {
  if (!contains(C, ZERO)) return null;
  if (!("points" in C)) {
    const u = times(inverse(C.A), C.center);
    const value = Math.max(0, (1 - norm(u)) / (1 + norm(u)));
    return { value, worst: boundaryPoint(C, isZero(u) ? [1, 0] : u) };
  }
  const corners = hull(C.points);
  if (corners.every(isZero)) return { value: 1, worst: ZERO };
  // Each side is some distance from zero, and the set reaches some way opposite it.
  const ratios = corners.map((a, i) => {
    const along = unit(sub(corners[(i + 1) % corners.length], a));
    const inward = corners.length > 2 ? perp(along) : along;
    const worst = corners.reduce((best, g) => (dot(g, inward) > dot(best, inward) ? g : best));
    return { value: Math.abs(dot(a, inward) / dot(worst, inward)), worst };
  });
  return ratios.reduce((least, ratio) => (ratio.value < least.value ? ratio : least));
}

/** γ[c, d], which is infinite for a segment of no length. @type {(c: Vec, d: Vec) => number} */
export function gamma(c, d) {
  [c, d] = nearOneMat([c, d]);
  const e = sub(c, d);
  return isZero(e) ? Infinity : Math.abs(cross(c, d)) / dot(e, e);
}

/**
 * The least that γ can be after k updates, by Lemma 8.8.
 * @type {(first: number, k: number) => number}
 */
export const gammaFloor = (first, k) => first / Math.sqrt(Math.max(0, 1 - k * first ** 2));

/**
 * Where zero is, once [c, d] is moved onto [(−½, 0), (½, 0)]: at height γ.
 * @type {(c: Vec, d: Vec) => Vec}
 */
export function zeroSeenFrom(c, d) {
  [c, d] = nearOneMat([c, d]);
  const e = sub(d, c);
  return [dot(scale(-1, c), e) / dot(e, e) - 0.5, gamma(c, d)];
}
