// Show the map that Python drew, and light up a leg on both the map and the itinerary.

import { find } from "./dom.js";

const holder = find("#map", HTMLElement);
const emptyWorld = fetch("world.svg").then((response) => response.text());
let isEmpty = true;

export const mapWidth = () => Math.round(holder.clientWidth);

export async function showEmptyMap() {
  isEmpty = true;
  const drawing = await emptyWorld;
  if (isEmpty) draw(drawing, "Map of the world");
}

/**
 * @param {string} drawing
 * @param {string} route
 */
export function showMap(drawing, route) {
  isEmpty = false;
  const svg = draw(drawing, `Map of ${route}`);
  let number = 0;
  for (const shape of svg.querySelectorAll(".leg, .arrow")) {
    const isLeg = shape.classList.contains("leg");
    if (isLeg) number += 1;
    shape.setAttribute("data-leg", String(number));
    if (isLeg) shape.before(wideTarget(shape));
  }
}

export function watchPointing() {
  /** @param {Event} event */
  const light = ({ target }) => {
    const leg = target instanceof Element ? target.closest("[data-leg]") : null;
    const number = leg?.getAttribute("data-leg");
    for (const one of document.querySelectorAll("[data-leg]")) {
      one.classList.toggle("lit", one.getAttribute("data-leg") === number);
    }
  };
  addEventListener("pointerover", light);
  addEventListener("focusin", light);
}

/**
 * @param {string} drawing
 * @param {string} description
 */
function draw(drawing, description) {
  const svg = new DOMParser().parseFromString(drawing, "image/svg+xml").documentElement;
  svg.removeAttribute("role");
  holder.replaceChildren(svg);
  holder.setAttribute("aria-label", description);
  return svg;
}

/**
 * A line is too thin to point at, so each lies on a wide one that cannot be seen.
 * @param {Element} line
 */
function wideTarget(line) {
  const target = /** @type {Element} */ (line.cloneNode());
  target.setAttribute("class", "target");
  target.removeAttribute("stroke-dasharray");
  return target;
}
