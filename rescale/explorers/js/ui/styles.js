import { variables } from "../draw/palette.js";
import { element } from "./dom.js";

// How the book, Jupyter and VS Code each say that they are dark.
const DARK = ':is([data-theme="dark"], [data-jp-theme-light="false"], .vscode-dark)';

/** Adds the explorers' styles to the page, once. @param {string} css */
export function addStyles(css) {
  const style =
    document.getElementById("rescale-styles") ?? element("style", { id: "rescale-styles" });
  const text = `.rescale-explorer{${variables(0)}} ${DARK} .rescale-explorer{${variables(1)};color-scheme:dark} ${css}`;
  if (style.textContent === text) return;
  style.textContent = text;
  document.head.append(style);
}
