// Start the page, and decide what to ask when.

import { readAddress, writeAddress } from "./address.js";
import { watchTabs } from "./comparison.js";
import { find, findAll } from "./dom.js";
import { forgetBoxes } from "./fares.js";
import { filesAreRead, missingFile, showFiles, watchFiles } from "./files.js";
import { watchPointing } from "./map.js";
import { fault } from "./messages.js";
import { placesOfSearch, watchPlaces } from "./places.js";
import { control, focusMainButton, form, question, request } from "./request.js";
import { answer, fitMap, show, showCancelled, warnIfStale } from "./result.js";
import { ABOUT } from "./transport.js";
import { stopWork } from "./work.js";

// A change to one of these plans again with no press of a button.
const AT_ONCE = "select[name], [type=checkbox], [name=mode], #overland, #top, #keep";

const isChecking = () => control("mode").value === "check";

/**
 * @param {boolean} isPressed Otherwise something changed, and the form may not be filled in yet.
 * @param {number | null} [row]
 */
async function go(isPressed, row = null) {
  await filesAreRead();
  showForm();
  const isReady = isPressed || control(isChecking() ? "route" : "home").value.trim() !== "";
  const asked = question(isChecking() ? "check" : isReady ? "plan" : "read");
  writeAddress(asked, row);
  const error = isChecking() ? missingFile(["airports"]) : (missingFile() ?? unfinishedDate());
  if (error || !(isReady || asked.files?.length)) {
    stopWork();
    show(null, error ? { error } : {});
  } else {
    await answer({ ...asked, row });
  }
}

async function load() {
  stopWork();
  const { row, faults } = await readAddress();
  forgetBoxes();
  placesOfSearch()({});
  showForm();
  show(null, { error: faults[0] });
  if (location.hash && !faults.length) await go(false, row);
}

function showForm() {
  for (const part of findAll("[data-mode]")) {
    part.hidden = (part.dataset.mode === "check") !== isChecking();
  }
  find("#reading", HTMLElement).hidden ||= request.files.flights.length === 0;
  // A file's rows say how they connect. A field that is disabled is no part of the request.
  control("routes").disabled = request.files.flights.length + request.missing.flights.length > 0;
  showFiles();
  showOptionsSet();
}

/** Options that are folded away still change the trip, so their summary names them. */
function showOptionsSet() {
  for (const folded of findAll("form > details")) {
    const set = findAll("[name]", folded).flatMap((one) => {
      const { type, checked, value, labels } = /** @type {HTMLInputElement} */ (one);
      const label = labels?.[0]?.textContent;
      if (type === "checkbox") return checked ? [label] : [];
      return value ? [`${label}: ${value}`] : [];
    });
    find(".set", HTMLElement, folded).textContent = set.join(" · ");
  }
}

/** A browser gives no value for half a date, and the trip would be planned without it. */
function unfinishedDate() {
  const wrapper = document.querySelector("[type=date]:invalid")?.closest("[data-field]");
  const field = wrapper?.getAttribute("data-field");
  return field ? fault(field, "Finish this date, or clear it.") : null;
}

function watchForm() {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    go(true);
  });
  form.addEventListener("input", ({ target }) => {
    if (target instanceof Element && !target.matches(AT_ONCE)) warnIfStale();
  });
  form.addEventListener("changed", () => go(false));
  addEventListener("change", ({ target }) => {
    // A price would follow the seasons all the same.
    if (target === control("seasons") && !control("seasons").checked)
      control("season_price").value = "";
    showOptionsSet();
    if (target instanceof Element && target.matches(AT_ONCE)) go(false);
  });
  control("route").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    go(true);
  });
  for (const example of findAll("[data-address]")) {
    example.addEventListener("click", () => {
      focusMainButton();
      history.pushState(null, "", `#${example.dataset.address}`);
      load();
    });
  }
  find("#cancel", HTMLElement).addEventListener("click", () => {
    stopWork();
    control("by").value = "";
    const asked = question(isChecking() ? "check" : "plan");
    writeAddress(asked, null);
    showCancelled(asked);
  });
}

find("#about", HTMLElement).textContent = ABOUT;
watchForm();
watchFiles();
watchPlaces();
watchTabs();
watchPointing();
new ResizeObserver(fitMap).observe(find("#map", HTMLElement));
addEventListener("hashchange", load);
load();
