// Whatever is too wide for the page scrolls inside itself, and the keyboard can reach it.
(() => {
  const WIDE = "div.math, span.math, .pst-scrollable-table-container, .bd-article pre, dt.sig";

  function update() {
    for (const element of document.querySelectorAll(WIDE)) {
      if (element.matches("span.math")) {
        const formula = element.firstElementChild?.firstElementChild;
        const room = element.closest("p, li")?.clientWidth ?? Infinity;
        element.classList.toggle("too-wide", (formula?.scrollWidth ?? 0) > room);
      }
      if (element.scrollWidth > element.clientWidth + 1) element.setAttribute("tabindex", "0");
      else element.removeAttribute("tabindex");
    }
  }

  // The article changes size when the maths is set, a solution opens or the window turns.
  const article = document.querySelector(".bd-article");
  if (article) new ResizeObserver(() => requestAnimationFrame(update)).observe(article);
  document.fonts.addEventListener("loadingdone", update);
})();
