// A set as the text that a reader types: one pair of numbers a line.

import { BadInput, ellipseOf, polygonOf, readNumber } from "./link.js";

/** @import { PlaneSet } from "../maths/sets.js" */

/** @type {(set: PlaneSet) => string} */
export const writeSet = (set) =>
  ("points" in set ? set.points : [...set.A, set.center]).map((row) => row.join(", ")).join("\n");

/** Takes pairs on lines, between semicolons or in brackets, as pasted from Python or a spreadsheet. @type {(text: string, shape: string) => PlaneSet} */
export function readSet(text, shape) {
  const rows = text
    .replaceAll("−", "-")
    .split(/[\n;()[\]]/)
    .map((row) => row.split(/[\s,]+/).filter(Boolean))
    .filter((row) => row.length > 0);
  const odd = rows.find((row) => row.length !== 2);
  if (odd)
    throw new BadInput(
      `“${odd.join(", ").slice(0, 40)}” is not a pair; write x, y on each line, with a point for decimals`,
    );
  return (shape === "ellipse" ? ellipseOf : polygonOf)(rows.flat().map(readNumber));
}
