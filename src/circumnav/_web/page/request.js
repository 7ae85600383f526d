// What the traveller has asked for: the form's fields, and what no field can hold.
/** @import { ChosenFile, Question } from "./types.js" */

import { find } from "./dom.js";

export const form = find("#request", HTMLFormElement);

export const request = {
  /** @type {Record<"flights" | "airports", ChosenFile[]>} */
  files: { flights: [], airports: [] },
  /**
   * Files that the address names, and that have not been chosen again.
   * @type {Record<"flights" | "airports", string[]>}
   */
  missing: { flights: [], airports: [] },
  /** @type {[string, string][]} */
  columns: [],
  /**
   * By the name of the box.
   * @type {Map<string, [string, string, string]>}
   */
  fares: new Map(),
};

/** @param {string} name */
export function control(name) {
  return /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
}

/** The fields that hold something. */
export function fields() {
  const entries = [...new FormData(form)].map(([name, value]) => [name, String(value)]);
  return /** @type {Record<string, string>} */ (
    Object.fromEntries(entries.filter(([, value]) => value?.trim()))
  );
}

/**
 * @param {Question["ask"]} ask
 * @returns {Question}
 */
export function question(ask) {
  return {
    ask,
    fields: fields(),
    files: ask === "check" ? [] : request.files.flights,
    airports: request.files.airports[0] ?? null,
    columns: request.columns,
    fares: [...request.fares.values()],
  };
}

/** For when the element that had the focus is about to go. */
export function focusMainButton() {
  find("[data-mode]:not([hidden]) > [type=submit]", HTMLElement).focus({ preventScroll: true });
}

/** Tell the page that the request has changed, so that it plans again. */
export function changed() {
  form.dispatchEvent(new Event("changed"));
}

/**
 * As `fields.fare_field` names it.
 * @param {string} origin
 * @param {string} destination
 */
export function fareField(origin, destination) {
  return `fare:${origin}:${destination}`;
}
