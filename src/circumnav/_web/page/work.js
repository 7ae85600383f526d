// One search at a time, with its progress and a way to cancel it.
/** @import { Progress, Question, Reply } from "./types.js" */

import { ask } from "./asking.js";
import { find } from "./dom.js";
import { focusMainButton } from "./request.js";

const QUIET_MS = 300; // Quicker work shows no bar.

const panel = find("#progress", HTMLElement);
const bar = find("progress", HTMLProgressElement);
const result = find("#result", HTMLElement);

/** @type {AbortController | null} */
let current = null;
let quiet = 0;

export const isWorking = () => current !== null;

/**
 * Any earlier search is dropped.
 * @param {Question} question
 * @returns {Promise<Reply | null>} Null if this one is dropped in its turn.
 */
export async function search(question) {
  current?.abort();
  const own = new AbortController();
  current = own;
  result.setAttribute("aria-busy", "true");
  showProgress({ stage: "Searching", done: 0, total: 0 });
  quiet ||= setTimeout(() => {
    panel.hidden = false;
  }, QUIET_MS);

  const reply = await ask("search", question, { signal: own.signal, onProgress: showProgress });
  if (own.signal.aborted) return null;
  stopWork();
  return reply;
}

export function stopWork() {
  if (panel.contains(document.activeElement)) focusMainButton();
  current?.abort();
  current = null;
  clearTimeout(quiet);
  quiet = 0;
  panel.hidden = true;
  result.removeAttribute("aria-busy");
}

/** @param {Progress} progress */
function showProgress({ stage, done, total }) {
  find("#stage", HTMLElement).textContent = `${stage}…`;
  if (total) bar.value = done / total;
  else bar.removeAttribute("value");
}
