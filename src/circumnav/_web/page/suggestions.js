// Suggest places while one is typed, as an ARIA combobox. Nothing is chosen unless it is picked.

import { ask, oneAtATime } from "./asking.js";
import { findAll, make, redraw } from "./dom.js";
import { request } from "./request.js";

/**
 * @param {HTMLInputElement} input
 * @param {boolean} isList Whether it holds several places.
 */
export function suggestIn(input, isList) {
  const list = make("ul", { id: `${input.id}-list`, role: "listbox", "aria-label": "Suggestions" });
  input.after(make("div", { class: "suggestions" }, list));
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  let isWanted = false;
  let active = -1;

  /** @param {[string, string][]} completions */
  function show(completions) {
    list.replaceChildren(...completions.map(option));
    list.hidden = completions.length === 0;
    input.setAttribute("aria-expanded", String(!list.hidden));
    activate(-1);
  }

  function close() {
    isWanted = false;
    show([]);
  }

  /** @type {(completion: [string, string], position: number) => HTMLElement} */
  function option([text, about], position) {
    const attributes = { id: `${list.id}-${position}`, role: "option" };
    const item = make("li", attributes, text, " ", make("small", {}, about));
    item.addEventListener("click", () => {
      const { start, end } = placeAtCaret(input, isList);
      input.setRangeText(text, start, end, "end");
      close();
      input.dispatchEvent(new Event("input"));
    });
    return item;
  }

  /** @param {number} position */
  function activate(position) {
    active = position;
    const items = findAll("li", list);
    for (const item of items) item.setAttribute("aria-selected", String(item === items[position]));
    input.setAttribute("aria-activedescendant", items[position]?.id ?? "");
  }

  const complete = oneAtATime(async () => {
    const { typed } = placeAtCaret(input, isList);
    const airports = request.files.airports[0];
    const { completions = [] } = await ask("typing", { ask: "complete", typed, airports });
    await redraw(() => {
      if (isWanted && typed === placeAtCaret(input, isList).typed) show(completions);
    });
  });

  input.addEventListener("input", (event) => {
    if (!event.isTrusted) return; // The page itself filled it in.
    isWanted = true;
    activate(-1);
    complete();
  });
  input.addEventListener("keydown", (event) => {
    const count = list.childElementCount;
    if (count && event.key === "ArrowDown") activate((active + 1) % count);
    else if (count && event.key === "ArrowUp") activate((Math.max(active, 0) + count - 1) % count);
    else if (event.key === "Enter" && active >= 0) findAll("li", list)[active]?.click();
    else {
      if (["Enter", "Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key))
        close();
      return;
    }
    event.preventDefault();
  });
  input.addEventListener("blur", () => redraw(close));
  input.addEventListener("click", close);
  list.addEventListener("mousedown", (event) => event.preventDefault()); // The field keeps focus.
  close();
}

/**
 * The name that the caret is in. It ends at a comma, at a stay, at a pin, or at a stretch overland.
 * @param {HTMLInputElement} input
 * @param {boolean} isList
 */
function placeAtCaret({ value, selectionStart }, isList) {
  const caret = selectionStart ?? value.length;
  const before = value.slice(0, caret).split(isList ? /[,/]/ : "/");
  const typed = (before.at(-1) ?? "").trimStart();
  const [after = ""] = value.slice(caret).split(isList ? /[,/:@]/ : "/");
  return { typed, start: caret - typed.length, end: caret + after.length };
}
