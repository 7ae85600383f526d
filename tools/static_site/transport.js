// Carry a question to Python in a worker of this browser. This replaces the server's transport.
/** @import { Lane, Reply, Watching } from "./types.js" */

export const ABOUT =
  "This page runs in your browser, and your fares never leave it. " +
  "Large searches are much quicker with the command, “circumnav web”.";

const PATIENCE_MS = 1000;
const LOADING = { stage: "Loading the planner, once", done: 0, total: 0 };
const FAILED = "The planner stopped. It may have run out of memory, or lost its connection.";

/** Python in a worker, which can be stopped only by ending it. */
class Python {
  worker = new Worker("worker.js", { type: "module" });
  isReady = false;
  hasEnded = false;
  ready = this.next({}).then(() => {
    this.isReady = true;
  });

  /**
   * The worker's next reply.
   * @param {Watching} watching
   * @returns {Promise<string>}
   */
  next({ onProgress }) {
    return new Promise((resolve, reject) => {
      this.worker.onerror = () => {
        this.hasEnded = true;
        this.worker.terminate();
        reject(new Error(FAILED));
      };
      this.worker.onmessage = ({ data }) => {
        if (data.progress) onProgress?.(data.progress);
        else if (data.failed) this.end();
        else resolve(data.reply);
      };
    });
  }

  end() {
    this.worker.dispatchEvent(new ErrorEvent("error"));
  }
}

let python = start();
/** @type {Promise<unknown>} */
let turn = Promise.resolve();

/**
 * There is one worker, so both lanes take turns.
 * @param {Lane} _lane
 * @param {string} question
 * @param {Watching} watching
 * @returns {Promise<Reply>}
 */
export function send(_lane, question, watching) {
  if (!python.isReady) watching.onProgress?.(LOADING);
  const reply = turn.then(() => answer(question, watching));
  turn = reply.catch(() => {});
  return reply;
}

function start() {
  const started = new Python();
  started.ready.catch(() => {}); // The next question tries again, and reports a failure.
  return started;
}

/**
 * @param {string} question
 * @param {Watching} watching
 */
async function answer(question, watching) {
  if (python.hasEnded) python = start();
  await python.ready;
  watching.signal?.throwIfAborted();
  watching.onProgress?.({ stage: "Searching", done: 0, total: 0 });

  // A search that is nearly done is left to finish, since a new Python takes seconds to start.
  let timer = 0;
  const endSoon = () => {
    timer = setTimeout(() => python.end(), PATIENCE_MS);
  };
  watching.signal?.addEventListener("abort", endSoon);
  try {
    const reply = python.next(watching);
    python.worker.postMessage(question);
    return JSON.parse(await reply);
  } finally {
    clearTimeout(timer);
    watching.signal?.removeEventListener("abort", endSoon);
  }
}
