// A set beside the contours of its function f(x) = max qᵀx. Squeezing the one dilates the other.

import { below } from "../draw/clip.js";
import { contours } from "../draw/contours.js";
import { grid } from "../draw/grid.js";
import { ease } from "../draw/motion.js";
import { format } from "../draw/text.js";
import {
  I,
  ZERO,
  heading,
  headingOf,
  isZero,
  mixMat,
  norm,
  scale,
  times,
  turnBetween,
  unit,
} from "../maths/linalg.js";
import { contains, image, middle, outline } from "../maths/sets.js";
import { shor } from "../maths/updates.js";
import { drawSet } from "./parts/set-drawing.js";
import { editableSet } from "./parts/set-editing.js";
import { FACTOR_SLIDER, FULL_TURN } from "./parts/sliders.js";

/** @import { Vec, Mat, Panel, Scene } from "../types.js" */
/** @import { Pen } from "../draw/pen.js" */
/** @import { PlaneSet } from "../maths/sets.js" */
/** @typedef {{ set: PlaneSet, angle: number, factor: number }} Duality */
/**
 * `reach` is the length of the set's longest vector. `wedges` holds the angle, in degrees, that the
 * descent directions fill before and after the squeeze.
 * @typedef {{ e: Vec, W: Mat, reach: number, wedges: number[] }} Squeeze
 */

const LEVELS = Array.from({ length: 17 }, (_, i) => (i - 5) / 6);
const MARKED_LEVEL = 1 / 3;

/** @type {Scene<Duality, Squeeze>} */
export const scene = {
  compute({ set, angle, factor }) {
    const e = heading(angle);
    const W = shor(e, ZERO, factor);
    const reach = Math.max(...outline(set).map(norm)) || 1;
    return { e, W, reach, wedges: [set, image(W, set)].map(descentAngle) };
  },

  iterations: () => 1,

  panels(state, run, t) {
    const M = mixMat(I, run.W, ease(t));
    return [setPanel(state, run, M), contourPanel(state, run, M)];
  },

  sentence({ set, factor }, { wedges }, k) {
    const [before, after] = wedges.map(Math.round);
    if (k === 0) {
      return contains(set, ZERO)
        ? "Zero is in the set, so no direction leads downhill. Where the set reaches far, *f* is steep. Press play to squeeze along *e*."
        : `Zero is outside the set, and the downhill directions fill a wedge of ${before}°. Press play to squeeze along *e*.`;
    }
    const both = `Along *e*, the set is scaled by ${format(1 - 1 / factor)} and the contours by ${format(factor / (factor - 1))}.`;
    return contains(set, ZERO)
      ? `${both} Across *e*, nothing changes.`
      : `${both} The downhill wedge goes from ${before}° to ${after}°.`;
  },

  controls: () => [{ key: "angle", label: "Direction of e", range: FULL_TURN }, FACTOR_SLIDER],
};

/**
 * The part of a window where qᵀx ≤ level for every corner q.
 * @type {(corners: Vec[], level: number, window: Vec[]) => Vec[]}
 */
export const sublevelSet = (corners, level, window) =>
  corners.reduce((kept, q) => below(kept, q, level), window);

/** 180° less the angle under which zero sees Q. @type {(Q: PlaneSet) => number} */
function descentAngle(Q) {
  if (contains(Q, ZERO)) return 0;
  const inside = unit(middle(Q));
  const turns = outline(Q).map((q) => turnBetween(inside, q));
  return 180 * (1 - (Math.max(...turns) - Math.min(...turns)) / Math.PI);
}

/** @type {(state: Duality, run: Squeeze, M: Mat) => Panel} */
function setPanel({ set }, { e, W, reach }, M) {
  const [corners, editing] = [outline(set), editableSet({ set })];
  return {
    title: "The set is squeezed",
    fit: [
      ...corners,
      ...corners.map((q) => times(W, q)),
      ...[-0.8, 0.8].map((r) => scale(r * reach, e)),
    ],
    steady: true,
    legend: [
      { text: "before", color: "muted", dash: "4 4" },
      { text: "after", color: "set" },
    ],
    ...editing,
    // The knob for the whole set would hide zero; the set can still be dragged by its inside.
    handles: editing.handles?.filter(({ id, at }) => id !== "set" || norm(at) > reach / 10),
    draw(pen) {
      grid(pen, M);
      pen.polygon(corners, { color: "muted", width: 1.2, dash: "4 4" });
      drawSet(pen, set, M);
      drawPush(pen, e, 0.8 * reach, 0.55 * reach);
      pen.origin();
    },
  };
}

/** @type {(state: Duality, run: Squeeze, M: Mat) => Panel} */
function contourPanel({ set }, { e, reach }, M) {
  const before = outline(set);
  const after = before.map((q) => times(M, q));
  const open = !contains(set, ZERO);
  const marked = open ? 0 : MARKED_LEVEL * reach;
  return {
    title: "The contours of *f* are dilated",
    fit: [
      [-1, -1],
      [1, 1],
    ],
    legend: [
      { text: "before", color: "muted", dash: "4 4" },
      open
        ? { text: "after: downhill, *f* < 0", color: "good" }
        : { text: "after: the same contour", color: "set" },
    ],
    handles: [
      {
        id: "direction",
        label: "The direction e",
        at: scale(1.08, e),
        color: "e",
        text: "e",
        move: (to) => (isZero(to) ? undefined : { angle: headingOf(to) }),
      },
    ],
    draw(pen) {
      const window = pen.corners.map((q) => scale(1.1, q));
      contours(
        pen,
        LEVELS.map((level) => sublevelSet(after, level * reach, window)),
      );
      pen.polygon(sublevelSet(after, marked, window), {
        color: open ? "good" : "set",
        width: 2.2,
        fill: open ? 0.25 : 0,
      });
      pen.polygon(sublevelSet(before, marked, window), {
        color: "ink",
        width: 1.2,
        dash: "4 4",
        opacity: 0.7,
      });
      drawPush(pen, e, 0.68, 0.98);
      pen.origin();
    },
  };
}

/**
 * Two arrows along e, one on each side of zero.
 * @type {(pen: Pen, e: Vec, from: number, to: number) => void}
 */
function drawPush(pen, e, from, to) {
  for (const side of [-1, 1])
    pen.arrow(scale(side * from, e), scale(side * to, e), { color: "e", width: 2.5 });
}
