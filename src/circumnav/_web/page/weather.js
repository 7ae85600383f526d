// The chart of the weather: a row for each stop, with the stay drawn on its months.
/** @import { Weather } from "./types.js" */

import { find, make } from "./dom.js";

const section = find("#weather", HTMLElement);

/** @param {Weather | null | undefined} weather */
export function showWeather(weather) {
  section.hidden = !weather;
  if (!weather) return;
  const { caption, months, rows, legend } = weather;
  const names = make("div", { class: "months" }, ...months.map((one) => make("small", {}, one)));
  const keys = legend.map(([kind, words]) => make("li", {}, make("i", { class: kind }), words));
  section.classList.toggle("long", months.length > 18);
  section.replaceChildren(
    make("div", { class: "tabs" }, make("h2", {}, "Seasons"), make("ul", {}, ...keys)),
    make("ol", {}, make("li", { "aria-hidden": "true" }, make("span"), names), ...rows.map(row)),
    make("p", { class: "hint" }, caption),
  );
}

/** @param {Weather["rows"][number]} stop */
function row({ name, leg, about, months, start, length, isOut }) {
  const cells = months.map((one) => make("small", { class: one.kind, title: one.about }, one.high));
  const stay = make("b", { class: isOut ? "out" : "", title: about });
  stay.style.setProperty("--start", String(start));
  stay.style.setProperty("--length", String(length));
  return make(
    "li",
    { "data-leg": String(leg) },
    make("span", { title: about }, name),
    make("div", { class: "months", role: "img", "aria-label": about }, ...cells, stay),
  );
}
