// Ask a question, and show all that its reply holds.
/** @import { Question, Reply } from "./types.js" */

import { writeAddress } from "./address.js";
import { ask } from "./asking.js";
import { showComparison } from "./comparison.js";
import { find, make, redraw } from "./dom.js";
import { showOtherFares } from "./fares.js";
import { mapWidth, showEmptyMap, showMap } from "./map.js";
import { announce, clearError, showError, showNotes } from "./messages.js";
import { placesOfSearch } from "./places.js";
import { fields } from "./request.js";
import { showTables } from "./tables.js";
import { noTripParts, tripParts } from "./trip.js";
import { showWeather } from "./weather.js";
import { isWorking, search } from "./work.js";

/**
 * What is on the page. A download is of this, even if the form has changed since.
 * @type {{ question: Question | null, reply: Reply }}
 */
let shown = { question: null, reply: {} };

/** @param {Question} asked */
export async function answer(asked) {
  const question = { ...asked, width: mapWidth() };
  const showPlaces = placesOfSearch();
  redraw(clearError);
  const reply = await search(question);
  if (!reply) return;
  await redraw(() => {
    if (reply.places) showPlaces(reply.places);
    if (reply.tables) showTables(reply.tables);
    // The trip stays while a typed fare is mended, since that fare's box is on it.
    const isOfAFare = reply.error?.field.startsWith("fare:") && shown.reply.trip;
    if (isOfAFare) show(shown.question, { ...shown.reply, error: reply.error });
    else show(question, reply);
  });
  fitMap();
}

/**
 * @param {Question | null} question
 * @param {Reply} reply
 */
export function show(question, reply) {
  const { trip, reason, error } = reply;
  const focused = document.activeElement;
  shown = { question, reply };
  warnIfStale();
  clearError();
  showNotes(reply.notes ?? []);
  const parts = trip ? tripParts(trip, download) : reason ? noTripParts(reason) : [];
  find("#trip", HTMLElement).replaceChildren(...parts);
  find("#welcome", HTMLElement).hidden = parts.length > 0;
  showOtherFares(focused);
  showWeather(trip?.weather);
  showComparison(reply, chooseRow);
  if (trip) showMap(trip.map, trip.route);
  else showEmptyMap();
  if (error) showError(error);
  announce(trip ? `${trip.title}: ${trip.totals[0]?.[0]}` : reason ? "No trip." : "");
}

/** Typing in the form does not plan again, so the answer may no longer fit the fields. */
export function warnIfStale() {
  const { question, reply } = shown;
  const isStale = question && fieldsIn(question.fields) !== fieldsIn(fields());
  find("#stale", HTMLElement).hidden = !(isStale && (reply.trip || reply.reason));
}

/**
 * If only a comparison was cancelled, the trip still fits the form, and stays.
 * @param {Question} asked
 */
export function showCancelled(asked) {
  const { question, reply } = shown;
  if (question && reply.row === undefined && requestIn(question) === requestIn(asked)) {
    show({ ...asked, width: question.width }, { ...reply, comparison: undefined });
  } else {
    show(null, {});
  }
  const text = "Cancelled. Nothing that you typed is lost.";
  showNotes([[{ text }], ...(shown.reply.notes ?? [])]);
  announce(text);
}

/**
 * All that a question's best trip depends on, as text.
 * @param {Question} question
 */
function requestIn({ ask, fields, files, airports, columns, fares }) {
  return JSON.stringify([ask, fieldsIn(fields), files, airports, columns, fares]);
}

/** @param {Record<string, string>} fields */
function fieldsIn({ by, top, keep, ...others } = {}) {
  return JSON.stringify(others);
}

/** The map is drawn for its width, so that its labels can be read. */
export async function fitMap() {
  const { question, reply } = shown;
  const ratio = mapWidth() / (question?.width ?? 1);
  if (!(question && reply.trip) || isWorking() || (ratio > 0.9 && ratio < 1.1)) return;
  question.width = mapWidth();
  const trip = (await search(question))?.trip;
  if (trip && shown.question === question) showMap(trip.map, trip.route);
}

/** @param {number} row */
async function chooseRow(row) {
  if (!shown.question) return;
  const isByKeyboard = document.activeElement?.matches(":focus-visible");
  writeAddress(shown.question, row);
  await answer({ ...shown.question, row });
  // On a phone the trip is far above its row.
  if (!isByKeyboard) find("#map", HTMLElement).scrollIntoView({ block: "nearest" });
}

/** @param {string} kind */
async function download(kind) {
  if (!shown.question) return;
  const { download: file, error } = await ask("search", { ...shown.question, download: kind });
  if (file) {
    const bytes = Uint8Array.from(atob(file.data), (letter) => letter.charCodeAt(0));
    const href = URL.createObjectURL(new Blob([bytes], { type: file.type }));
    make("a", { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } else if (error) {
    clearError();
    showError(error);
  }
}
