// One panel as SVG markup: the same for the live figure and for the still picture.

import { axes } from "./axes.js";
import { Pen } from "./pen.js";
import { marker, path, text } from "./svg.js";
import { textWidth, wrap } from "./text.js";

/** @import { Vec, Key, Panel } from "../types.js" */
/** @import { Theme } from "./palette.js" */
/** @import { Box, Viewport } from "./viewport.js" */

/**
 * `inside` belongs in a nested <svg> with the attributes `frame`. That clips it without an id, so
 * figures on one page cannot collide.
 * @typedef {{ under: string, frame: Record<string, string | number>, inside: string, over: string }} Layers
 */

const TITLE_HEIGHT = 28;
const LEGEND_ROW = 16;

/** @type {(key: Key) => number} */
const keyWidth = (key) => 32 + textWidth(key.text, 11);

/** @type {(panel: Panel, width: number) => Key[][]} */
const legendRows = (panel, width) => wrap(panel.legend ?? [], keyWidth, width - 10);

/** What the title, the axes and the legend leave for the drawing. @type {(panel: Panel, size: Vec) => Box} */
export function drawingBox(panel, [width, height]) {
  const rows = legendRows(panel, width).length;
  const bottom = height - (rows ? rows * LEGEND_ROW + 8 : 0);
  if (!panel.chart) return { left: 0, top: TITLE_HEIGHT, right: width, bottom };
  const { xLabel, yLabel, logY } = panel.chart;
  const left = (yLabel ? 54 : 38) + (logY ? 8 : 0);
  return { left, top: TITLE_HEIGHT + 4, right: width - 18, bottom: bottom - (xLabel ? 38 : 23) };
}

/**
 * `knobs` draws the handles too, for a picture that has no real ones.
 * @type {(panel: Panel, size: Vec, viewport: Viewport, t: number, theme: Theme, knobs?: boolean) => Layers}
 */
export function drawPanel(panel, size, viewport, t, theme, knobs = false) {
  const pen = new Pen(viewport, theme);
  if (panel.chart?.steps) {
    const [[, low], , [, high]] = pen.corners;
    pen.line(
      [
        [t, low],
        [t, high],
      ],
      { color: "muted" },
    );
  }
  panel.draw(pen);
  for (const { at, color, text: name = "" } of panel.handles ?? []) {
    const pixel = viewport.toPixel(at);
    pen.taken.push({ at: pixel, half: [10, 10] });
    if (!knobs || !viewport.shows(pixel)) continue;
    pen.dot(at, { color: "panel", r: 8 });
    pen.markup += text(pixel, name, { color, size: 10, bold: true }, theme);
    pen.dot(at, { color, shape: "ring", r: 8 });
  }
  const spill = panel.chart ? 5 : 0;
  const { left, top, right, bottom } = viewport.box;
  const [x, y] = [left - spill, top - spill];
  const [width, height] = [right - x, bottom - y].map((side) => Math.max(side + spill, 1));
  const crowded = textWidth(panel.title, 13) + textWidth(pen.note, 12) > size[0] - 16;
  return {
    under: panel.chart ? axes(panel.chart, viewport, theme) : "",
    frame: {
      x,
      y,
      width,
      height,
      viewBox: `${x} ${y} ${width} ${height}`,
      "stroke-linejoin": "round",
      "stroke-linecap": "round",
    },
    inside: pen.markup + pen.labels.map((place) => place()).join(""),
    over:
      text([10, 15], panel.title, { size: 13, anchor: "start", bold: true }, theme) +
      text([size[0] - 10, crowded ? 36 : 15], pen.note, { color: "muted", anchor: "end" }, theme) +
      legend(panel, size, theme),
  };
}

/** @type {(panel: Panel, size: Vec, theme: Theme) => string} */
function legend(panel, [width, height], theme) {
  const rows = legendRows(panel, width);
  const drawRow = (/** @type {Key[]} */ row, /** @type {number} */ i) => {
    const y = height - 4 - (rows.length - i - 0.5) * LEGEND_ROW;
    let next = 10;
    return row.map((key) => {
      const x = next;
      next += keyWidth(key);
      const stroke =
        key.shape && !key.dash
          ? ""
          : path(
              [
                [
                  [x, y],
                  [x + 18, y],
                ],
              ],
              false,
              { ...key, width: 1.8 },
              theme,
            );
      const mark = key.shape ? marker([x + 9, y], key.shape, 3.5, key, theme) : "";
      return (
        stroke +
        mark +
        text([x + 23, y], key.text, { color: "muted", size: 11, anchor: "start" }, theme)
      );
    });
  };
  return rows.flatMap(drawRow).join("");
}
