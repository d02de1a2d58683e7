// The panel in which the set is squeezed. A step has two movements: the set moves under a fixed
// view, and only then does the view close in, so that a squeeze looks like a squeeze.

import { grid } from "../../draw/grid.js";
import { between, ease } from "../../draw/motion.js";
import { formatPowerOfTwo } from "../../draw/text.js";
import { bounds, fitPoints } from "../../draw/viewport.js";
import {
  I,
  ZERO,
  add,
  cross,
  mix,
  mixMat,
  norm,
  perp,
  product,
  scale,
  scaleMat,
  sub,
  times,
  unit,
} from "../../maths/linalg.js";
import { middle, outline } from "../../maths/sets.js";
import { drawHyperplane, drawSet, withZero } from "./set-drawing.js";

/** @import { Vec, Mat, Panel } from "../../types.js" */
/** @import { Pen } from "../../draw/pen.js" */
/** @import { Run } from "../../maths/separation.js" */
/** @import { PlaneSet } from "../../maths/sets.js" */

const HANDOVER = 0.58;

/** How far the squeeze, and then the next test, have got at fraction f of a step. @type {(f: number) => Vec} */
export const movements = (f) => [ease(f, 0, HANDOVER), ease(f, HANDOVER, 1)];

/** @type {(Q: PlaneSet, run: Run, t: number, title?: string) => Panel} */
export function rescaledSpace(Q, { steps, outcome }, t, title = "Rescaled space") {
  const { k, now, next, f } = between(steps, t);
  const [squeeze, settle] = movements(f);
  const corners = outline(Q);
  const under = (/** @type {Mat} */ M) => corners.map((q) => times(M, q));
  const W = now.W ?? I;
  const M = product(mixMat(I, W, squeeze), now.V);
  const [before, moving] = [under(now.V), under(M)];
  const [from, to] = [before, under(product(W, now.V))].map((points) => bounds(withZero(points)));
  const succeeds = (/** @type {number} */ step) =>
    outcome === "separated" && step === steps.length - 1;

  return {
    title: `${title}, step ${Math.min(Math.round(t), steps.length - 1)} of ${steps.length - 1}`,
    fit: [mix(from[0], to[0], settle), mix(from[1], to[1], settle), ...moving],
    legend: [
      { text: "step before", color: "muted", dash: "4 4" },
      { text: "wrong side", color: "bad", shape: "square" },
    ],
    draw(pen) {
      const [firstUnit] = fitPoints(withZero(under(steps[0].V)), pen.viewport.box).unit;
      pen.note = `zoom ×${formatPowerOfTwo(Math.log2(firstUnit / pen.unit) + steps[0].exponent - now.exponent)}`;
      grid(pen, M);
      if (k > 0) {
        const earlier = steps[k - 1];
        ghost(
          pen,
          under(scaleMat(2 ** (earlier.exponent - now.exponent), earlier.V)),
          before,
          1 - ease(f, 0, 0.2),
        );
      }
      if (f > 0) ghost(pen, before, moving, 1);
      drawSet(pen, Q, M);

      const center = times(M, middle(Q));
      const test = settle > 0 ? next : now;
      const shown = settle > 0 ? settle : 1 - ease(f, 0, 0.2);
      drawHyperplane(
        pen,
        moving,
        settle > 0 ? times(M, next.g) : now.h,
        succeeds(settle > 0 ? k + 1 : k),
        shown,
      );
      if (settle < 1)
        drawPair(pen, times(M, now.g), times(M, now.gPlus), center, !succeeds(k), 1 - settle);
      if (settle > 0)
        drawPair(pen, times(M, next.g), times(M, next.gPlus), center, !succeeds(k + 1), settle);
      pen.origin(scale(-1, center));
      drawAngle(pen, times(M, test.g), times(M, test.gPlus), shown);
    },
  };
}

/** Where the set was, and the tracks along which its points have come. @type {(pen: Pen, from: Vec[], to: Vec[], opacity: number) => void} */
function ghost(pen, from, to, opacity) {
  pen.polygon(from, { color: "muted", width: 1.2, dash: "4 4", opacity: 0.8 * opacity });
  const stride = Math.ceil(from.length / 12);
  for (let i = 0; i < from.length; i += stride) {
    if (norm(sub(from[i], to[i])) > 12 * pen.unit)
      pen.arrow(from[i], to[i], { color: "muted", width: 1, short: 7, opacity: 0.55 * opacity });
  }
}

/** @type {(pen: Pen, h: Vec, p: Vec, center: Vec, withE: boolean, opacity: number) => void} */
function drawPair(pen, h, p, center, withE, opacity) {
  const named = { bold: true, size: 16, opacity: Math.max(0, 2 * opacity - 1) };
  pen.arrow(ZERO, p, { color: "p", short: 6, opacity });
  pen.arrow(ZERO, h, { color: "h", short: 6, opacity });
  pen.dot(p, { color: "p", shape: "square", r: 5, opacity });
  pen.dot(h, { color: "h", r: 5, opacity });
  pen.label(h, "*h*", { color: "h", toward: sub(h, center), ...named });
  pen.label(p, "*p*", { color: "p", toward: sub(p, center), ...named });
  if (!withE) return;
  // e runs along the edge of a polygon as often as not, so it is drawn a little to the far side.
  const e = unit(sub(h, p));
  const aside = scale((cross(e, h) < 0 ? -7 : 7) * pen.unit, perp(e));
  pen.arrow(add(p, aside), add(h, aside), { color: "e", width: 2.2, short: 4, opacity });
  pen.label(add(mix(p, h, 0.62), aside), "*e*", { color: "e", toward: aside, gap: 5, ...named });
}

/** @type {(pen: Pen, h: Vec, p: Vec, opacity: number) => void} */
function drawAngle(pen, h, p, opacity) {
  const r = Math.min(22, (0.7 * Math.min(norm(h), norm(p))) / pen.unit);
  if (r > 8) pen.angle(ZERO, h, p, { r, opacity: 0.7 * opacity });
}
