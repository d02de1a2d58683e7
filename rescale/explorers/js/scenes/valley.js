// Gradient steps against linesearch-free BFGS, on the contours of a function with a kink.

import { between } from "../draw/motion.js";
import { METHODS } from "../draw/palette.js";
import { count, format } from "../draw/text.js";
import { add, norm, perp, scale, sub, unit } from "../maths/linalg.js";
import {
  AT_THE_BOTTOM,
  around,
  descend,
  gapCurve,
  gapRange,
  movableStart,
  route,
  upTo,
} from "./parts/descent.js";
import { drawTerrain, lowland } from "./parts/terrain.js";
import { trialMark } from "./parts/trial-mark.js";
import { moment, walk } from "./parts/walk.js";

/** @import { Vec, Mat, Key, Panel, Scene } from "../types.js" */
/** @import { Pen } from "../draw/pen.js" */
/** @import { Landscape } from "../maths/landscape.js" */
/** @import { Frame, Walk } from "./parts/walk.js" */

/** @typedef {{ fun: Landscape, start: Vec, follow: string }} Valley */

/** @type {Record<string, Key>} */
const KEYS = {
  "linesearch-free-bfgs": { ...METHODS["linesearch-free-bfgs"], text: "BFGS", dash: "none" },
  gradient: { text: "Gradient steps", color: "ink", dash: "2 4", shape: "circle" },
};
/** @type {Key} */
const KINK = { text: "kink", color: "set" };
/** @type {Key} */
const LOWER = { text: "lower than *x*", color: "good", dash: "4 4" };
/** What follows a rejected trial, and an accepted one. @type {Record<string, string[]>} */
const LESSONS = {
  "linesearch-free-bfgs": [
    "*x* stays, but *H* still learns from the gradient there.",
    "*x* moves, and *H* learns from the gradient there.",
  ],
  gradient: [
    "*x* stays, and the step size halves. A circle can shrink, but it cannot turn.",
    "*x* moves, and the step size doubles.",
  ],
};
/** Gradient steps get as many trials as BFGS took, but at least this many. */
const FEWEST = 30;
const OLD_TRIAL = { ...trialMark(false), r: 3, width: 1.6, opacity: 0.55 };

/** @type {Scene<Valley, Walk[]>} */
export const scene = {
  compute({ fun, start }) {
    const bfgs = descend(fun, start, "linesearch-free-bfgs");
    const calls = Math.max(bfgs.calls.length, 1 + FEWEST);
    return [bfgs, descend(fun, start, "gradient", calls)].map(walk);
  },

  iterations: (walks) => Math.max(...walks.map(({ calls }) => calls.length - 1)),

  panels: (state, walks, t) => [
    overview(state, walks, t),
    closeUp(state.fun, followed(state, walks), t),
    progress(walks, t),
  ],

  sentence(state, walks, k) {
    const run = followed(state, walks);
    if (walks.every(({ arrived, calls }) => arrived && calls.length === 1)) return AT_THE_BOTTOM;
    if (k >= run.frames.length - 1) return walks.map(verdict).join(" ");
    const { accepted } = run.frames[k];
    const crosses = run.calls[k + 1].piece !== run.best[k].piece;
    const where = crosses ? "across the kink and " : "";
    const outcome = accepted ? "lower: accepted" : "no lower: rejected";
    return `The trial lands ${where}${outcome}. ${LESSONS[run.method][Number(accepted)]}`;
  },

  controls: () => [
    {
      key: "follow",
      label: "Close-up of",
      options: Object.entries(KEYS).map(([method, { text }]) => [method, text]),
    },
  ],
};

/** @type {(state: Valley, walks: Walk[]) => Walk} */
const followed = ({ follow }, walks) => walks.find(({ method }) => method === follow) ?? walks[0];

/** @type {(run: Walk) => string} */
function verdict({ method, calls, gaps, arrived }) {
  const [name, steps] = [KEYS[method].text, count(calls.length - 1, "trial")];
  return arrived
    ? `${name}: within 10⁻⁶ of the minimum after ${steps}.`
    : `${name}: still ${format(gaps[gaps.length - 1], 2)} above the minimum after ${steps}.`;
}

/** A cross on each of the last few rejected trials. @type {(pen: Pen, run: Walk, k: number) => void} */
function drawRejected(pen, { frames }, k) {
  for (const { x, s, accepted } of frames.slice(Math.max(0, k - 8), k))
    if (!accepted) pen.dot(add(x, s), OLD_TRIAL);
}

/** Gold straight onto blue turns grey, so the ground is paled first. @type {(pen: Pen, shape: Mat, x: Vec) => void} */
function drawLens(pen, shape, x) {
  pen.ellipse(shape, x, { color: "panel", width: 0, fill: 0.7 });
  pen.ellipse(shape, x, { color: "metric", width: 2, fill: 0.12 });
}

/** @type {(state: Valley, walks: Walk[], t: number) => Panel} */
function overview(state, walks, t) {
  const { fun, start } = state;
  return {
    title: "The valley from above",
    ...movableStart(fun, start, walks),
    legend: [...Object.values(KEYS), ...(fun.pieces.length > 1 ? [KINK] : [])],
    draw(pen) {
      drawTerrain(pen, fun);
      const run = followed(state, walks);
      const { k, x, shape } = moment(run, t);
      pen.ellipse(shape, x, { color: "metric", width: 1.2, opacity: 0.8 });
      drawRejected(pen, run, k);
      for (const each of walks) drawRoute(pen, fun, each, t);
      pen.label(fun.minimizer, "minimum", {
        color: "good",
        size: 13,
        bold: true,
        gap: 12,
        toward: [-0.3, 1],
      });
      pen.label(start, "start", { size: 13, gap: 13, toward: [0, 1] });
    },
  };
}

/**
 * The whole path, strong as far as x, and a ring on its end if that falls short.
 * @type {(pen: Pen, fun: Landscape, run: Walk, t: number) => void}
 */
function drawRoute(pen, { minimizer }, run, t) {
  const [key, { k, x }] = [KEYS[run.method], moment(run, t)];
  const [whole, width] = [route(run.best), run.method === "gradient" ? 1.6 : 3];
  pen.line(whole, { ...key, width, opacity: 0.7 });
  pen.line([...route(run.best.slice(0, k + 1)), x], { ...key, width });
  pen.dot(x, { ...key, r: 3 + width });
  const end = whole[whole.length - 1];
  if (run.arrived || norm(sub(end, minimizer)) < 12 * pen.unit) return;
  pen.dot(end, { color: key.color, shape: "ring", r: 8, width: 1.5 });
  pen.label(end, run.method === "gradient" ? "gradient steps get this far" : "BFGS gets this far", {
    color: key.color,
    size: 12,
    gap: 14,
    toward: [1, -1],
  });
}

/** @type {(fun: Landscape, run: Walk, t: number) => Panel} */
function closeUp(fun, run, t) {
  const { k, x, moved, turned, shown, reach, shape, radius } = moment(run, t);
  const { now, next } = between(run.frames, t);
  return {
    title: `Close-up: ${run.method === "gradient" ? "gradient steps" : "BFGS"}`,
    fit: around(x, 0.95 * radius),
    legend: [{ text: "ellipse of *H*", color: "metric" }, LOWER],
    draw(pen) {
      pen.note = `zoom ×${format(run.frames[0].radius / radius, 2)}`;
      drawTerrain(pen, fun);
      drawLens(pen, shape, x);
      const level = now.value + moved * (next.value - now.value);
      pen.polygon(lowland(pen, fun, level), { ...LOWER, width: 1.2, fill: 0.14 });
      const before = run.frames[turned > 0 ? k : Math.max(k - 1, 0)];
      pen.ellipse(before.shape, x, { color: "metric", width: 1, dash: "2 4", opacity: 0.6 });
      pen.line([...route(run.best.slice(0, k + 1)), x], { ...KEYS[run.method], opacity: 0.5 });
      drawRejected(pen, run, k);
      if (moved > 0 && !now.accepted) pen.dot(add(now.x, now.s), OLD_TRIAL);
      if (shown !== run.frames[run.frames.length - 1])
        drawTrial(pen, x, shown, reach, shown === now);
      pen.dot(x, { r: 4.5 });
      pen.label(x, "*x*", {
        size: 15,
        bold: true,
        toward: add(unit(shown.g), scale(-1, unit(shown.s))),
      });
    },
  };
}

/**
 * The step, which is `leaving` or arriving, and the way downhill.
 * @type {(pen: Pen, x: Vec, frame: Frame, reach: number, leaving: boolean) => void}
 */
function drawTrial(pen, x, { x: from, g, s, accepted }, reach, leaving) {
  const [tip, opacity] = [add(from, scale(leaving ? 1 : reach, s)), reach];
  const downhill = add(x, scale(-44 * pen.unit, unit(g)));
  const { color } = trialMark(accepted);
  pen.arrow(x, tip, { short: 5, opacity });
  pen.arrow(x, downhill, { color: "h", width: 1.5, opacity });
  pen.dot(tip, { ...trialMark(accepted), opacity });
  pen.label(tip, accepted ? "accepted" : "rejected", {
    color,
    size: 13,
    bold: true,
    // A short step lies under the arrow for −g.
    toward: norm(s) < 44 * pen.unit ? scale(-1, perp(g)) : s,
    opacity,
  });
  pen.label(downhill, "−*g*", { color: "h", bold: true, gap: 4, toward: perp(g), opacity });
}

/** @type {(walks: Walk[], t: number) => Panel} */
function progress(walks, t) {
  const last = Math.max(1, ...walks.map(({ gaps }) => gaps.length - 1));
  return {
    title: "Height above the minimum, by trial",
    strip: true,
    chart: { x: [0, last], y: gapRange(walks), logY: true, steps: true },
    draw(pen) {
      for (const run of walks) {
        const [key, curve] = [KEYS[run.method], gapCurve(run)];
        pen.line(curve, { ...key, width: 1.8 });
        pen.dot(upTo(curve, Math.round(t)), { ...key, r: 4.5 });
      }
    },
  };
}
