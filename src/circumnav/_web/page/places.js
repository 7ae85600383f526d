// Under each field of places, show how they were read, and offer choices for an unclear one.
/** @import { Place } from "./types.js" */

import { ask, oneAtATime } from "./asking.js";
import { button, make, redraw } from "./dom.js";
import { clearError } from "./messages.js";
import { changed, control, request } from "./request.js";
import { suggestIn } from "./suggestions.js";

const PLACE_FIELDS = ["home", "via", "avoid"];
const PAUSE_MS = 300;

const lists = new Map(PLACE_FIELDS.map((name) => [name, make("ul", { class: "chips" })]));
let pause = 0;
let edits = 0;

export function watchPlaces() {
  for (const [name, list] of lists) {
    const input = control(name);
    input.after(list);
    suggestIn(input, name !== "home");
    input.addEventListener("input", () => {
      if (input.hasAttribute("aria-invalid")) clearError();
      edits += 1;
      clearTimeout(pause);
      pause = setTimeout(readPlaces, PAUSE_MS);
    });
  }
}

/**
 * Call this when a search begins, since its files may settle a name. The function that it
 * returns shows the search's places, unless more has been typed by then.
 */
export function placesOfSearch() {
  clearTimeout(pause);
  edits += 1;
  const editsThen = edits;
  return (/** @type {Record<string, Place[]>} */ places) => {
    if (edits === editsThen) showPlaces(places);
  };
}

const readPlaces = oneAtATime(async () => {
  const editsThen = edits;
  const fields = Object.fromEntries(PLACE_FIELDS.map((name) => [name, control(name).value]));
  const [airports, hasFiles] = [request.files.airports[0], request.files.flights.length > 0];
  const { places } = await ask("typing", { ask: "places", fields, airports, hasFiles });
  await redraw(() => edits === editsThen && showPlaces(places ?? {}));
});

/** @param {Record<string, Place[]>} places */
function showPlaces(places) {
  for (const [name, list] of lists) {
    list.replaceChildren(...(places[name] ?? []).map((place) => chip(control(name), place)));
  }
}

/**
 * @param {HTMLInputElement} input
 * @param {Place} place
 */
function chip(input, { name, about, choices }) {
  const buttons = (choices ?? []).map(([text, where, value]) => {
    const choose = () => {
      const heldUpASearch = input.hasAttribute("aria-invalid");
      input.value = value;
      input.focus();
      input.dispatchEvent(new Event("input"));
      if (heldUpASearch) changed();
    };
    const attributes = { class: "choice", "data-key": `choice ${value}` };
    return button(attributes, choose, text, " ", make("small", {}, where));
  });
  const attributes = { class: choices ? "unclear" : "" };
  return make("li", attributes, make("b", {}, name), " ", make("small", {}, about), ...buttons);
}
