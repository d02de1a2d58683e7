// sym(C) as the largest reflected copy that fits, beside the fall of det H that it guarantees.

import { grid } from "../draw/grid.js";
import { between, ease } from "../draw/motion.js";
import { count, format } from "../draw/text.js";
import { add, det, mix, scale, sub } from "../maths/linalg.js";
import { sym } from "../maths/measures.js";
import { separate } from "../maths/separation.js";
import { middle, outline, shifted } from "../maths/sets.js";
import { verdict } from "./parts/narration.js";
import { drawOraclePair, drawSet } from "./parts/set-drawing.js";
import { editableSet, setControls } from "./parts/set-editing.js";

/** @import { Vec, Handle, Panel, Scene } from "../types.js" */
/** @import { Run } from "../maths/separation.js" */
/** @import { PlaneSet, Start } from "../maths/sets.js" */
/** @typedef {{ set: PlaneSet, start: Start, zero: Vec, max_iter: number }} Symmetry */
/** @typedef {Run & { symmetry: ReturnType<typeof sym>, determinants: number[] }} Fall */

/** @type {Scene<Symmetry, Fall>} */
export const scene = {
  compute({ set, start, zero, max_iter }) {
    const C = shifted(set, scale(-1, zero));
    const run = separate(C, { method: "bfgs", start, max_iter });
    const determinants = [1];
    for (const [k, { W }] of run.steps.entries())
      if (W) determinants.push(determinants[k] * det(W) ** 2);
    return { ...run, symmetry: sym(C), determinants };
  },

  iterations: ({ steps }) => steps.length - 1,

  panels: (state, run, t) => [reflection(state, run, t), fall(state, run, t)],

  sentence(_, run, k) {
    const { symmetry, determinants, outcome } = run;
    if (!symmetry)
      return `Zero is outside *C*, so no reflected copy fits and there is no bound. BFGS: ${verdict(run)}.`;
    if (outcome === "contains-zero" && k >= determinants.length - 1)
      return `After ${count(k, "update")}, *g* is zero itself: the set contains zero.`;
    const least = 1 + symmetry.value;
    const opening =
      symmetry.value < 1e-12
        ? "Zero is on the boundary, so sym(*C*) = 0 and det *H* need not fall."
        : `The reflection fits at ${format(100 * symmetry.value)}% of its size, so each update must divide det *H* by at least ${format(least)}.`;
    return k < determinants.length - 1
      ? `${opening} The next one divides it by ${format(determinants[k] / determinants[k + 1])}.`
      : `${opening} After ${count(k, "update")}, det *H* is ${format(determinants[k], 2)}; the bound is ${format(least ** -k, 2)}.`;
  },

  controls: setControls,
};

/** @type {(state: Symmetry, run: Fall, t: number) => Panel} */
function reflection(state, { steps, symmetry }, t) {
  const { set, zero } = state;
  const { now, next, f } = between(steps, t);
  const [corners, center] = [outline(set), middle(set)];
  const reflected = (/** @type {number} */ size) => corners.map((q) => mix(zero, q, -size));
  const { handles = [], doubleClick } = editableSet(state);
  /** @type {Handle} */
  const zeroHandle = {
    id: "zero",
    label: "Zero",
    at: zero,
    color: "ink",
    text: "0",
    snap: [center],
    move: (to) => ({ zero: to }),
  };
  return {
    title: "*C* and its reflection",
    fit: [zero, ...corners],
    steady: true,
    legend: [
      { text: "reflection", color: "muted", dash: "4 4" },
      { text: "largest fit", color: "good" },
      { text: "touches", color: "good", shape: "diamond" },
    ],
    // Dragging zero does the job of dragging the whole set.
    handles: [
      ...handles.filter(({ id }) => id !== "set").map((handle) => ({ ...handle, snap: [] })),
      zeroHandle,
    ],
    doubleClick,
    draw(pen) {
      grid(pen);
      pen.polygon(reflected(1), { color: "muted", width: 1.2, dash: "4 4" });
      drawSet(pen, set);
      pen.note = symmetry ? `sym(*C*) = ${symmetry.value.toFixed(2)}` : "zero is outside";
      if (symmetry) {
        const touch = sub(zero, scale(symmetry.value, symmetry.worst));
        pen.polygon(reflected(symmetry.value), { color: "good", width: 2, fill: 0.22 });
        pen.line([add(zero, symmetry.worst), touch], { color: "good", width: 1.2, dash: "2 4" });
        pen.dot(touch, { color: "good", shape: "diamond", r: 5 });
      }
      const g = add(zero, mix(now.g, next.g, ease(f)));
      const gPlus = add(zero, mix(now.gPlus, next.gPlus, ease(f)));
      drawOraclePair(pen, set, g, gPlus);
    },
  };
}

/** @type {(state: Symmetry, run: Fall, t: number) => Panel} */
function fall({ max_iter }, { symmetry, determinants }, t) {
  const last = Math.max(1, max_iter);
  const points = determinants.map((value, k) => [k, value]);
  const bound = (1 + (symmetry?.value ?? 0)) ** -last;
  // The floor moves only when it must, so that slopes can be compared during a drag.
  const floor = Math.max(1e-300, Math.min(3 ** -last, ...determinants) / 2);
  return {
    title: "det *H*",
    chart: { x: [0, last], y: [floor, 2], logY: true, steps: true, xLabel: "updates" },
    legend: [
      { text: "det *H*", color: "metric", shape: "circle" },
      { text: "Proposition 7.2's bound", color: "good", dash: "6 4" },
    ],
    draw(pen) {
      if (symmetry) {
        const line = [
          [0, 1],
          [last, bound],
        ];
        pen.polygon([...line, [last, floor], [0, floor]], { color: "good", width: 0, fill: 0.09 });
        pen.line(line, { color: "good", width: 2, dash: "6 4" });
      }
      pen.line(points, { color: "metric", width: 2 });
      for (const point of points) pen.dot(point, { color: "metric", r: 3 });
      const { now, next, f } = between(points, t);
      pen.dot([now[0] + f, now[1] * (next[1] / now[1]) ** f], { color: "metric", r: 5.5 });
    },
  };
}
