/** @import { Dilation } from "../scenes/dilation.js" */

/** Numbers as Python floats: JavaScript writes 1e20 as an integer. @type {(value: any) => string} */
const literal = (value) =>
  Array.isArray(value)
    ? `[${value.map(literal).join(", ")}]`
    : Math.abs(value) < 1e15
      ? String(value)
      : value.toExponential();

/** A few lines that make the same runs with the package. @type {(state: Dilation) => string} */
export function asPython({ set, start, method, versus, factor, seed, max_iter }) {
  const Q =
    "points" in set
      ? `Polytope(${literal(set.points)})`
      : `Ellipsoid(${literal(set.A)}, center=${literal(set.center)})`;
  /** @type {(name: string, chosen: string) => string[]} */
  const run = (name, chosen) => {
    const options = [
      `method="${chosen}"`,
      start !== null && `start=${literal(start)}`,
      `max_iter=${max_iter}`,
      chosen === "randomized-shor" && `seed=${seed}`,
      chosen.endsWith("shor") && `factor=${literal(factor)}`,
    ];
    return [
      `${name} = rescale.separate(Q, ${options.filter(Boolean).join(", ")})`,
      `print(${name})`,
    ];
  };
  return [
    "import rescale",
    "",
    `Q = rescale.${Q}`,
    ...run("run", method),
    ...(versus ? run("other", versus) : []),
    "",
  ].join("\n");
}
