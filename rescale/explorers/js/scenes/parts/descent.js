// A minimizer's run on a landscape, and the views and curves that show one.

import { clamp } from "../../draw/motion.js";
import { add, norm, sub } from "../../maths/linalg.js";
import { GOAL, minimize } from "../../maths/minimizers.js";

/** @import { Vec, Panel } from "../../types.js" */
/** @import { Call, Landscape } from "../../maths/landscape.js" */
/** @import { Trial } from "../../maths/minimizers.js" */

/**
 * @typedef {object} Descent
 * @property {string} method
 * @property {Trial[]} calls
 * @property {Call[]} best The lowest call so far, after each call.
 * @property {number[]} gaps Its height above the minimum.
 * @property {boolean} arrived Whether the last gap is within the GOAL.
 */

/** As in rescale/explorers/_landscape.py. */
const FARTHEST = 1e3;
/** The start, and 200 more. */
const MOST_CALLS = 201;

export const AT_THE_BOTTOM = "The start is already at the bottom. Drag it somewhere higher.";

/** @type {(fun: Landscape, start: Vec, method: string, most?: number) => Descent} */
export function descend(fun, start, method, most = MOST_CALLS) {
  const calls = minimize(fun, start, method, most);
  let lowest = calls[0];
  const best = calls.map((call) => (lowest = call.f < lowest.f ? call : lowest));
  const gaps = best.map(({ f }) => Math.max(f - fun.minimum, 0));
  return { method, calls, best, gaps, arrived: gaps[gaps.length - 1] <= GOAL };
}

/** Entry k, or the last if the list ends before it. @type {<T>(list: T[], k: number) => T} */
export const upTo = (list, k) => list[Math.min(k, list.length - 1)];

/** The points of some calls, without repeats. @type {(calls: Call[]) => Vec[]} */
export const route = (calls) => [...new Set(calls)].map(({ x }) => x);

/** The range of a log axis for these gaps. @type {(runs: Descent[]) => Vec} */
export const gapRange = (runs) => [GOAL / 3, Math.max(10, 2 * runs[0].gaps[0])];

/** A gap for each call, held above the foot of that axis. @type {(run: Descent) => Vec[]} */
export const gapCurve = ({ gaps }) => gaps.map((gap, k) => [k, Math.max(gap, GOAL / 3)]);

/** The corners of a square. @type {(center: Vec, radius: number) => Vec[]} */
export const around = (center, radius) =>
  [-radius, radius].map((side) => add(center, [side, side]));

/**
 * A view of the runs and the minimizer, where a drag or a click moves the start.
 * @type {(fun: Landscape, start: Vec, runs: Descent[]) => Partial<Panel>}
 */
export function movableStart({ minimizer }, start, runs) {
  const move = (/** @type {Vec} */ to) => ({ start: to.map((x) => clamp(x, -FARTHEST, FARTHEST)) });
  const room = Math.max(0.5, 0.1 * norm(sub(start, minimizer)));
  return {
    fit: [...runs.flatMap(({ best }) => route(best)), ...around(minimizer, room)],
    steady: true,
    handles: [
      { id: "start", label: "The start", at: start, color: "ink", snap: [minimizer], move },
    ],
    click: move,
  };
}
