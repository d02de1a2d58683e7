// A group of SVG elements that is redrawn by changing only what differs. From one frame to the
// next most shapes move and keep their look, and moving one costs far less than making it anew.

const ELEMENT = /<text.*?<\/text>|<[^>]*\/>/gs;
// draw/svg.js puts an element's place in its first attribute; all the rest is its look.
const PLACE = /^(<\w+ )(\w+)="([^"]*)"(.*)$/s;

export class Layer {
  /** @param {"g" | "svg"} tag @param {Element} parent */
  constructor(tag, parent) {
    this.node = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    /** @type {{ look: string, place: string, node: Element }[]} */
    this.shown = [];
  }

  /** @param {string} markup */
  show(markup) {
    const wanted = (markup.match(ELEMENT) ?? []).map((source) => {
      const [, tag, attribute, place, rest] = PLACE.exec(source) ?? [];
      return { source, attribute, place, look: tag + rest };
    });
    const spare = this.shown;
    /** @type {Element | undefined} */
    let previous;
    this.shown = wanted.map(({ source, attribute, place, look }) => {
      const found = spare.findIndex((old) => old.look === look);
      if (found < 0) {
        if (previous) previous.insertAdjacentHTML("afterend", source);
        else this.node.insertAdjacentHTML("afterbegin", source);
        previous = previous?.nextElementSibling ?? this.node.children[0];
      } else {
        const passed = spare.splice(0, found + 1);
        const kept = passed[found];
        for (const { node } of passed.slice(0, found)) node.remove();
        if (kept.place !== place) kept.node.setAttribute(attribute, place);
        previous = kept.node;
      }
      return { look, place, node: previous };
    });
    for (const { node } of spare) node.remove();
  }
}
