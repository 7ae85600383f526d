// The boxes in which fares are typed. A box outlives each trip, so that nothing typed is lost.

import { find, isRedrawing, make } from "./dom.js";
import { changed, fareField, request } from "./request.js";

/** @typedef {{ ends: [string, string], input: HTMLInputElement }} Box */

/** @type {Map<string, Box>} */
const boxes = new Map();

/**
 * @param {string} origin
 * @param {string} destination
 * @param {string} estimate
 */
export function fareBox(origin, destination, estimate) {
  const name = fareField(origin, destination);
  const { input } = boxes.get(name) ?? newBox(name, [origin, destination]);
  input.placeholder = estimate || "Fare";
  return input;
}

/**
 * List the boxes that are not on the trip, if they hold something or were about to.
 * @param {Element | null} focused
 */
export function showOtherFares(focused) {
  const section = find("#other-fares", HTMLElement);
  const list = find("ul", HTMLElement, section);
  list.replaceChildren();
  for (const [origin, destination] of request.fares.values()) {
    if (!boxes.has(fareField(origin, destination))) fareBox(origin, destination, "");
  }
  for (const [name, { ends, input }] of boxes) {
    if (!input.isConnected && (input.value || input === focused)) {
      list.append(make("li", { "data-field": name }, make("span", {}, ends.join(" → ")), input));
    }
  }
  section.hidden = list.childElementCount === 0;
}

export function forgetBoxes() {
  boxes.clear();
}

/**
 * @param {string} name
 * @param {[string, string]} ends
 */
function newBox(name, ends) {
  const label = `Fare ${ends.join(" to ")}`;
  const input = make("input", { class: "fare", "aria-label": label, "data-key": name });
  input.value = request.fares.get(name)?.[2] ?? "";

  // "change" alone is not enough, since a browser forgets an edit once the box has moved.
  const take = () => {
    const fare = input.value.trim();
    if (isRedrawing() || fare === (request.fares.get(name)?.[2] ?? "")) return;
    if (fare) request.fares.set(name, [...ends, fare]);
    else request.fares.delete(name);
    changed();
  };
  input.addEventListener("blur", take);
  input.addEventListener("change", take);
  input.addEventListener("keydown", (event) => event.key === "Enter" && take());
  const box = { ends, input };
  boxes.set(name, box);
  return box;
}
