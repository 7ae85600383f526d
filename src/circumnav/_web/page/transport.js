// Carry a question to our server. The static site has its own file of this name.
/** @import { Lane, Reply, Watching } from "./types.js" */

export const ABOUT = "This page runs on your computer. Your fares never leave it.";

/**
 * @param {Lane} lane
 * @param {string} question
 * @param {Watching} watching
 * @returns {Promise<Reply>}
 */
export async function send(lane, question, { signal, onProgress }) {
  const headers = { "content-type": "application/json" };
  try {
    const response = await fetch(`ask/${lane}`, {
      method: "POST",
      headers,
      body: question,
      signal,
    });
    if (!(response.ok && response.body)) throw new Error(await response.text());
    for await (const line of lines(response.body)) {
      const { progress, reply } = JSON.parse(line);
      if (reply) return reply;
      if (progress) onProgress?.(progress);
    }
  } catch (error) {
    if (!(error instanceof TypeError)) throw error; // That is how a lost connection shows.
  }
  throw new Error("The server does not answer. Run “circumnav web” again, and then try once more.");
}

/** @param {ReadableStream<Uint8Array>} body */
async function* lines(body) {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  let rest = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const whole = (rest + decoder.decode(piece.value, { stream: true })).split("\n");
    rest = whole.pop() ?? "";
    yield* whole;
  }
}
