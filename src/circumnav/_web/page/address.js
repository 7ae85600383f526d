// The address holds the request. It stands after the #, which a browser sends to no server.
/** @import { Fault, Question } from "./types.js" */

import { choose, FILE_FIELDS } from "./files.js";
import { fault } from "./messages.js";
import { control, fareField, form, request } from "./request.js";

const SAMPLE = "made-up-fares.csv";
const NOT_FIELDS = ["fare", "column", "row", "sample", ...FILE_FIELDS];

/** @type {string | undefined} */
let sampleKey;

/**
 * @param {Question} question
 * @param {number | null} row
 */
export function writeAddress({ fields, columns = [], fares = [] }, row) {
  const parts = new URLSearchParams(fields);
  for (const field of FILE_FIELDS) {
    for (const { name, key } of request.files[field]) {
      parts.append(key === sampleKey ? "sample" : field, name);
    }
    for (const name of request.missing[field]) parts.append(field, name);
  }
  for (const column of columns) parts.append("column", column.join("="));
  for (const fare of fares) parts.append("fare", fare.join("~"));
  if (row !== null) parts.append("row", String(row));
  const readable = String(parts).replace(/%(2C|3A|2F|7E)/g, decodeURIComponent);
  history.replaceState(null, "", `#${readable}`);
}

/**
 * Fill in the form. A part that no field can hold is a fault, since the trip would be another.
 * @returns {Promise<{ row: number | null, faults: Fault[] }>}
 */
export async function readAddress() {
  const parts = new URLSearchParams(location.hash.slice(1));
  form.reset();
  control("by").value = "";
  // These are on for a new trip. An address says all that it wants, and an old one wants neither.
  if (location.hash) {
    control("routes").checked = false;
    control("overland").value = "";
  }
  const refused = [...parts].filter(([name, value]) => !isTaken(name, value));

  request.columns = parts.getAll("column").map((text) => {
    const [role = "", ...header] = text.split("=");
    return [role, header.join("=")];
  });
  request.fares.clear();
  for (const text of parts.getAll("fare")) {
    const [origin = "", destination = "", ...fare] = text.split("~");
    request.fares.set(fareField(origin, destination), [origin, destination, fare.join("~")]);
  }
  for (const field of FILE_FIELDS) {
    const names = parts.getAll(field);
    request.files[field] = request.files[field].filter(({ name }) => names.includes(name));
    const held = request.files[field].map(({ name }) => name);
    request.missing[field] = names.filter((name) => !held.includes(name));
  }
  if (parts.has("sample")) {
    const content = await (await fetch(SAMPLE)).blob();
    await choose("flights", [new File([content], SAMPLE)], request.files.flights);
    sampleKey = request.files.flights.at(-1)?.key;
  }

  const faults = refused.map(([name, value]) =>
    fault(name, `We left out a part of the address that we cannot use: ${name}=${value}`),
  );
  return {
    row: /^\d{1,6}$/.test(parts.get("row") ?? "") ? Number(parts.get("row")) : null,
    faults,
  };
}

/**
 * @param {string} name
 * @param {string} value
 */
function isTaken(name, value) {
  if (NOT_FIELDS.includes(name)) return true;
  const field = control(name);
  if (!field || field.type === "file") return false;
  if (field.type === "checkbox") {
    field.checked = value === "on";
    return field.checked;
  }
  field.value = value;
  if (field.value === value.replace(/\r\n/g, "\n")) return true;
  field.value = "";
  return false;
}
