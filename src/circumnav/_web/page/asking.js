// Ask Python a question, and send it any file that it does not have yet.
/** @import { ChosenFile, Lane, Question, Reply, SentFile, Watching } from "./types.js" */

import { faultFrom } from "./messages.js";
import { send } from "./transport.js";

/**
 * A failure comes back as a reply with an error.
 * @param {Lane} lane
 * @param {Question} question
 * @param {Watching} [watching]
 * @returns {Promise<Reply>}
 */
export async function ask(lane, question, watching = {}) {
  try {
    const reply = await send(lane, await withFiles(question, []), watching);
    if (!reply.needs) return reply;
    watching.onProgress?.({ stage: "Opening the files", done: 0, total: 0 });
    return await send(lane, await withFiles(question, reply.needs), watching);
  } catch (error) {
    return { error: faultFrom("", error) };
  }
}

/**
 * Make a function that does some work now, or once more when the run in hand has ended.
 * So quick typing never builds up a queue.
 * @param {() => Promise<void>} work
 */
export function oneAtATime(work) {
  let [isRunning, isWanted] = [false, false];
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await work();
    }
    isRunning = false;
  };
}

/**
 * @param {Question} question
 * @param {string[]} needed
 */
async function withFiles(question, needed) {
  /** @param {SentFile} file */
  const sent = async (file) => {
    const { name, key, content } = /** @type {ChosenFile} */ (file);
    return needed.includes(key) ? { name, key, data: await base64(content) } : { name, key };
  };
  const files = await Promise.all((question.files ?? []).map(sent));
  const airports = question.airports && (await sent(question.airports));
  return JSON.stringify({ ...question, files, airports });
}

/**
 * @param {Blob} content
 * @returns {Promise<string>}
 */
function base64(content) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
}
