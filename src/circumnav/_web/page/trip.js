// The itinerary and its totals.
/** @import { Box, Leg, Message, Trip } from "./types.js" */

import { button, link, make } from "./dom.js";
import { fareBox } from "./fares.js";
import { announce, sentence } from "./messages.js";
import { fareField } from "./request.js";

/** @type {Record<string, string>} */
const FILE_NAMES = { svg: "Map", csv: "Sheet", ics: "Calendar", geojson: "GeoJSON" };

/**
 * @param {Trip} trip
 * @param {(kind: string) => void} download
 */
export function tripParts(trip, download) {
  const totals = trip.totals.map(([figure, label]) =>
    make("p", {}, make("strong", {}, figure), " ", make("small", {}, label)),
  );
  const saving = trip.downloads.map((kind) =>
    button({ "data-key": `save ${kind}` }, () => download(kind), FILE_NAMES[kind] ?? kind),
  );
  return [
    make("h2", { class: trip.verdict ?? "" }, trip.title),
    ...trip.findings.map(({ kind, text }) => make("p", { class: kind }, text)),
    make("div", { class: "totals" }, ...totals),
    make("ol", { class: "legs" }, ...trip.legs.map(legItem)),
    make("p", { class: "hint" }, ...trip.remarks.flatMap((one) => [...sentence(one), " "])),
    make("div", { class: "saving" }, make("h3", {}, "Download"), ...saving, copyButton()),
    facts([["Route", [trip.route]], ...trip.facts]),
  ];
}

/** @param {Message} reason */
export function noTripParts(reason) {
  return [make("h2", { class: "no" }, "No trip"), make("p", {}, ...sentence(reason))];
}

/**
 * @param {Leg} leg
 * @param {number} position
 * @param {Leg[]} legs
 */
function legItem(leg, position, legs) {
  const { origin, destination, findings } = leg;
  const earlier = legs.slice(0, position).flatMap((one) => one.boxes.map(fieldOf));
  const boxes = leg.boxes.filter((box) => !earlier.includes(fieldOf(box))); // It may be flown twice.
  const estimate = leg.lookUp && leg.fare.startsWith("~") ? leg.fare : "";

  const words = make(
    "div",
    { class: "words" },
    make("b", {}, `${origin.city} → ${destination.city}`),
    make("small", {}, [`${origin.code}–${destination.code}`, leg.how].join(" · ")),
    leg.when && make("small", {}, leg.when),
    ...findings.map(({ kind, text }) => make("p", { class: kind }, text)),
    leg.source && sourceRow(leg),
    leg.stay && make("small", { class: "stay" }, leg.stay),
  );
  const price = make(
    "div",
    { class: "price" },
    ...leg.links.map(([header, address]) => link(header, address)),
    ...(leg.lookUp ? boxes.flatMap((box) => pricing(box, "Look up", estimate)) : []),
    !(leg.lookUp && boxes.length) && make("b", {}, leg.fare),
  );
  const item = make("li", { "data-leg": String(position + 1) }, words, price);
  item.classList.add(...findings.map(({ kind }) => `has-${kind}`));
  if (!leg.lookUp) item.append(...boxes.map(piece));
  else if (boxes[0]) item.dataset.field = fieldOf(boxes[0]);
  if (!boxes.length && !leg.cells.length) item.tabIndex = 0; // So that the keyboard can light it up too.
  return item;
}

/** @param {Box} box */
function fieldOf([origin, destination]) {
  return fareField(origin, destination);
}

/**
 * @param {Box} box
 * @param {string} label
 * @param {string} estimate
 */
function pricing(box, label, estimate) {
  const [origin, destination, lookUp] = box;
  const search = link(label, lookUp, { "data-key": `look up ${fieldOf(box)}` });
  return [search, fareBox(origin, destination, estimate)];
}

/** @param {Box} box */
function piece(box) {
  const parts = pricing(box, `Look up ${box[0]}–${box[1]}`, "");
  return make("div", { class: "piece", "data-field": fieldOf(box) }, ...parts);
}

/** @param {Leg} leg */
function sourceRow({ source, cells }) {
  if (!cells.length) return make("small", {}, source);
  const row = facts(cells.map(([header, cell]) => [header, [cell]]));
  return make("details", {}, make("summary", {}, source), row);
}

/** @param {[string, string[]][]} labelled */
function facts(labelled) {
  const rows = labelled.map(([label, texts]) =>
    make("div", {}, make("dt", {}, label), ...texts.map((text) => make("dd", {}, text))),
  );
  return make("dl", {}, ...rows);
}

function copyButton() {
  const copy = async () => {
    await navigator.clipboard.writeText(location.href);
    element.textContent = "Copied";
    announce("The link is copied.");
  };
  const element = button({ "data-key": "copy" }, copy, "Copy link");
  return navigator.clipboard ? element : null; // A page served without https has none.
}
