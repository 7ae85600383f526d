// The comparisons: a chart by day or month, or rows. Choosing one shows its trip.
/** @import { Reply, Row } from "./types.js" */

import { find, findAll, make } from "./dom.js";
import { changed, control } from "./request.js";

const CHARTS = ["day", "month"];
const MOST_DAYS_LABELLED = 14;

const section = find("#comparing", HTMLElement);
const holder = find("#comparison", HTMLElement);
const tabs = [...section.querySelectorAll("button")];

export function watchTabs() {
  for (const tab of tabs) {
    tab.addEventListener("click", () => {
      control("by").value = control("by").value === tab.value ? "" : tab.value;
      changed();
    });
  }
}

/**
 * @param {Reply} reply
 * @param {(row: number) => void} choose
 */
export function showComparison({ comparisons = [], comparison, row }, choose) {
  const by = comparisons.includes(control("by").value) ? control("by").value : "";
  section.hidden = comparisons.length === 0;
  for (const tab of tabs) {
    tab.hidden = !comparisons.includes(tab.value);
    tab.setAttribute("aria-pressed", String(tab.value === by));
  }
  for (const field of findAll("[data-by]")) {
    field.hidden = !field.dataset.by?.split(" ").includes(by);
  }

  const scrolled = holder.querySelector(".chart")?.scrollLeft;
  holder.replaceChildren();
  if (!comparison) return;
  const rows = make(
    "div",
    { class: CHARTS.includes(by) ? "chart" : "rows", role: "radiogroup", "aria-label": "Trips" },
    ...comparison.rows.map((one, position) => option(one, position, position === row, choose)),
  );
  holder.append(make("p", { class: "hint" }, comparison.caption), rows);
  rows.classList.toggle("year", by === "month");
  rows.classList.toggle("dense", by === "day" && comparison.rows.length > MOST_DAYS_LABELLED);
  const [first] = findAll(row === undefined ? ".best" : ":has(> :checked)", rows);
  first?.classList.add("first");
  rows.scrollLeft = scrolled ?? (first?.offsetLeft ?? 0) - rows.clientWidth / 2;
}

/**
 * @param {Row} row
 * @param {number} position
 * @param {boolean} isChosen
 * @param {(row: number) => void} choose
 */
function option(row, position, isChosen, choose) {
  const radio = make("input", { type: "radio", name: "row", "data-key": `row ${position}` });
  radio.checked = isChosen;
  radio.disabled = !row.hasTrip;
  radio.addEventListener("change", () => choose(position));
  const bar = make("i");
  bar.style.setProperty("--share", String(row.share));
  return make(
    "label",
    { class: row.isBest ? "best" : "", title: row.detail, "data-name": row.label },
    radio,
    make("span", { class: "name" }, row.label),
    make("small", { class: "detail" }, row.detail),
    make("span", { class: "bar" }, row.hasTrip && bar),
    make("b", { class: "total" }, row.total),
    make("small", { class: "change" }, row.change),
  );
}
