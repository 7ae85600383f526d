// The files that are chosen or dropped.
/** @import { ChosenFile } from "./types.js" */

import { button, find, make } from "./dom.js";
import { clearError, fault, faultFrom, showError } from "./messages.js";
import { changed, control, request } from "./request.js";

export const FILE_FIELDS = /** @type {const} */ (["flights", "airports"]);
const MAX_BYTES = 100_000_000; // As in uploads.py.

/** @typedef {typeof FILE_FIELDS[number]} FileField */

let reading = Promise.resolve();

/** Wait for the files that were chosen a moment ago. */
export const filesAreRead = () => reading;

export function watchFiles() {
  // Choosing replaces the files, unless the address's are being chosen again one by one.
  const found = () => (request.missing.flights.length ? request.files.flights : []);
  watchInput("#flights", "flights", found);
  watchInput("#more-flights", "flights", () => request.files.flights);
  watchInput("#airports", "airports", () => []);

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    document.body.classList.remove("dropping");
    if (!files.length || event.target === find("#airports", HTMLElement)) return;
    event.preventDefault();
    control("mode").value = ""; // Fares are for finding a trip.
    take("flights", files, () => request.files.flights);
  });
}

/**
 * Read files now, so that a later change on the disk cannot change them halfway.
 * @param {FileField} field
 * @param {File[]} files
 * @param {ChosenFile[]} earlier Those that stay, unless a new one has the same name.
 */
export async function choose(field, files, earlier) {
  const names = files.map((file) => file.name);
  const kept = earlier.filter((file) => !names.includes(file.name));
  const others = request.files[field === "flights" ? "airports" : "flights"];
  const contents = [...files, ...[...kept, ...others].map((file) => file.content)];
  const bytes = contents.reduce((sum, content) => sum + content.size, 0);
  if (bytes > MAX_BYTES) {
    const [found, most] = [bytes, MAX_BYTES].map((size) => Math.ceil(size / 1e6));
    throw new Error(
      `That is ${found} MB of files, and this page takes ${most} MB. The command takes more.`,
    );
  }
  request.files[field] = [...kept, ...(await Promise.all(files.map(copyOf)))];
  request.missing[field] = request.missing[field].filter((name) => !names.includes(name));
}

/**
 * A trip is never planned without a file that its address names.
 * @param {readonly FileField[]} [fields]
 */
export function missingFile(fields = FILE_FIELDS) {
  const field = fields.find((one) => request.missing[one].length);
  if (!field) return null;
  const names = request.missing[field].join(", ");
  return fault(field, `An address cannot hold a file. Choose ${names} again, or remove it.`);
}

export function showFiles() {
  for (const field of FILE_FIELDS) {
    find(`#${field}-files`, HTMLElement).replaceChildren(
      ...request.files[field].map((file) => chip(field, file.name, "")),
      ...request.missing[field].map((name) => chip(field, name, "unclear")),
    );
  }
  find("#adding", HTMLElement).hidden = request.files.flights.length === 0;
}

/**
 * @param {string} selector
 * @param {FileField} field
 * @param {() => ChosenFile[]} staying
 */
function watchInput(selector, field, staying) {
  const input = find(selector, HTMLInputElement);
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = ""; // So that the same file can be chosen again, once it is mended.
    if (files.length) take(field, files, staying);
  });
}

/**
 * @param {FileField} field
 * @param {File[]} files
 * @param {() => ChosenFile[]} staying
 */
function take(field, files, staying) {
  reading = reading.then(async () => {
    try {
      const before = [...request.files[field].map((file) => file.name), ...request.missing[field]];
      await choose(field, files, staying());
      const isAllNew = !request.files[field].some((file) => before.includes(file.name));
      if (isAllNew) forgetChoicesFor(field);
      changed();
    } catch (error) {
      clearError();
      showError(faultFrom(field, error));
    }
  });
}

/**
 * @param {File} file
 * @returns {Promise<ChosenFile>}
 */
async function copyOf(file) {
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Error(`We cannot read ${file.name}. If it is a folder, choose the files in it.`);
  });
  const key = crypto.getRandomValues(new Uint32Array(4)).join("-");
  return { name: file.name, key, content: new Blob([bytes]) };
}

/** @param {FileField} field */
function forgetChoicesFor(field) {
  request.missing[field] = [];
  if (field === "flights") request.columns = [];
}

/**
 * @param {FileField} field
 * @param {string} name
 * @param {string} kind
 */
function chip(field, name, kind) {
  const remove = () => {
    request.files[field] = request.files[field].filter((file) => file.name !== name);
    request.missing[field] = request.missing[field].filter((other) => other !== name);
    if (!request.files[field].length && !request.missing[field].length) forgetChoicesFor(field);
    find(`#${field}`, HTMLElement).focus();
    changed();
  };
  const word = make("span", { class: "unseen" }, `Remove ${name}`);
  return make("li", { class: kind }, name, button({ class: "remove" }, remove, word));
}
