// Notes and errors. A message may name a field, or offer a stop or a correction: these are buttons.
/** @import { Correction, Fault, Message } from "./types.js" */

import { button, find, findAll, make } from "./dom.js";
import { changed, control, focusMainButton, request } from "./request.js";

const CONTROLS = "input, select, textarea";

/**
 * @param {string} field
 * @param {string} text
 * @returns {Fault}
 */
export function fault(field, text) {
  return { field, message: [{ text }] };
}

/**
 * @param {string} field
 * @param {unknown} error What was thrown.
 */
export function faultFrom(field, error) {
  return fault(field, error instanceof Error ? error.message : String(error));
}

/** @param {Message} message */
export function sentence(message) {
  return message.map(({ text, field, stop, correction }) => {
    if (correction) return button({ class: "choice correction" }, () => correct(correction), text);
    if (stop) return button({ class: "choice" }, () => addStop(stop), text);
    if (field) return button({ class: "mention" }, () => goTo(field), text);
    return text;
  });
}

/** @param {Message[]} notes */
export function showNotes(notes) {
  const items = notes.map((note) => make("li", {}, ...sentence(note)));
  find("#notes", HTMLElement).replaceChildren(...items);
}

/** @param {Fault} fault */
export function showError({ field, message }) {
  const named = wrapperOf(field);
  const wrapper = named && !named.closest("[hidden]") ? named : wrapperOf("");
  const error = make("p", { class: "error", id: "error", role: "alert" }, ...sentence(message));
  wrapper?.append(error);
  reveal(error);
  const input = field === "by" ? null : wrapper?.querySelector(CONTROLS);
  input?.setAttribute("aria-invalid", "true");
  input?.setAttribute("aria-describedby", "error");
  error.scrollIntoView({ block: "nearest" });
}

export function clearError() {
  document.getElementById("error")?.remove();
  for (const input of findAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
}

/** @param {string} text */
export function announce(text) {
  find("#status", HTMLElement).textContent = text;
}

/** @param {string} field */
function wrapperOf(field) {
  return findAll("[data-field]").find((wrapper) => wrapper.dataset.field === field);
}

/** @param {string} field */
function goTo(field) {
  const [input] = findAll(CONTROLS, wrapperOf(field));
  if (input) reveal(input);
  input?.focus();
}

/** @param {Element} element */
function reveal(element) {
  const folded = element.closest("details");
  if (folded) folded.open = true;
}

/** @param {string} stop */
function addStop(stop) {
  const stops = control("via");
  stops.value = [stops.value.replace(/[\s,]+$/, ""), stop].filter(Boolean).join(", ");
  focusMainButton();
  changed();
}

/** @param {Correction} correction */
function correct({ fields, columns }) {
  for (const [name, value] of Object.entries(fields)) {
    const input = control(name);
    if (input.type === "checkbox") input.checked = value !== "";
    else input.value = value;
  }
  request.columns = columns ?? request.columns;
  focusMainButton();
  changed();
}
