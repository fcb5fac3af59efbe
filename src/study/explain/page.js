// @ts-check
"use strict";

/**
 * @typedef {{ names: string[], table: string }} Figure
 * @typedef {{ title: string, lines: string[], figure: number, focus: string[],
 *             blocks: string[][] | null, table: string | null }} Step
 */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {{ figures: Figure[], steps: Step[] }} */
const { figures, steps } = JSON.parse(byId("data").textContent ?? "");
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const pictures = Array.from(document.querySelectorAll("figure"));
let current = 0;

/**
 * The blocks at step `index`: the last that a step on the same figure gave.
 * @type {(index: number) => string[][]}
 */
function blocksAt(index) {
  for (let at = index; steps[at]?.figure === steps[index].figure; at--) {
    const blocks = steps[at].blocks;
    if (blocks) return blocks;
  }
  return [];
}

/**
 * A block has the colour of its first state, so the half that keeps that state keeps its colour.
 * Hues that are a golden angle apart stay distinct the longest.
 * @type {(block: string[], names: string[]) => string}
 */
function colour(block, names) {
  const first = names.indexOf(block[0]);
  return first < 0 ? "#ddd" : `hsl(${(205 + first * 137.5) % 360} 75% ${78 + (first % 3) * 4}%)`;
}

/** @type {(tag: string, text: string, background?: string) => HTMLElement} */
function element(tag, text, background = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  made.style.background = background;
  return made;
}

/** @type {(index: number) => void} */
function show(index) {
  current = Math.max(0, Math.min(steps.length - 1, index));
  const step = steps[current];
  const { names, table } = figures[step.figure];
  const blocks = blocksAt(current);

  pictures.forEach((picture, at) => (picture.hidden = at !== step.figure));
  const picture = pictures[step.figure];
  // A picture that would shrink past reading scrolls instead.
  const width = Number(picture.querySelector("svg")?.getAttribute("width"));
  picture.classList.toggle("fits", width < 1.8 * byId("figures").clientWidth);
  for (const state of picture.querySelectorAll("[data-state]")) {
    const name = names[Number(state.getAttribute("data-state"))];
    const block = blocks.find((members) => members.includes(name));
    state.firstElementChild?.setAttribute("fill", block ? colour(block, names) : "white");
    state.classList.toggle("focus", step.focus.includes(name));
  }

  byId("title").textContent = step.title;
  byId("lines").replaceChildren(...step.lines.map((line) => element("li", line)));
  byId("blocks").replaceChildren(
    ...blocks.map((block) => element("span", block.join(", "), colour(block, names))),
  );
  byId("table").textContent = step.table ?? table;
  byId("counter").textContent = `Step ${current + 1} of ${steps.length}`;
  slider.value = String(current + 1);
  for (const id of ["first", "back"]) byId(id).toggleAttribute("disabled", current === 0);
  for (const id of ["next", "last"]) byId(id).toggleAttribute("disabled", current === steps.length - 1);
}

/** @type {[id: string, key: string, target: () => number][]} */
const moves = [
  ["first", "Home", () => 0],
  ["back", "ArrowLeft", () => current - 1],
  ["next", "ArrowRight", () => current + 1],
  ["last", "End", () => steps.length - 1],
];
for (const [id, key, target] of moves) {
  byId(id).addEventListener("click", () => show(target()));
  document.addEventListener("keydown", (event) => {
    if (event.key !== key || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    show(target());
  });
}
slider.max = String(steps.length);
slider.addEventListener("input", () => show(Number(slider.value) - 1));
// `page.html#7` opens at step 7.
show((Number(location.hash.slice(1)) || 1) - 1);
