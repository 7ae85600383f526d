// Start Python, and answer each question that the page posts.

const REPORT_EVERY_MS = 100;

// Not every host compresses, so the largest files are stored compressed.
const PACKED = {
  "pyodide.asm.js": "text/javascript",
  "pyodide.asm.wasm": "application/wasm",
  "python_stdlib.zip": "application/zip",
};
const plainFetch = self.fetch.bind(self);
self.fetch = async (resource, options) => {
  const address = resource instanceof Request ? resource.url : String(resource);
  const type = Object.entries(PACKED).find(([name]) => address.endsWith(name))?.[1];
  if (!type) return plainFetch(resource, options);
  try {
    const { body } = await fetched(`${address}.packed`);
    const unpacked = body?.pipeThrough(new DecompressionStream("gzip"));
    return new Response(unpacked, { headers: { "content-type": type } });
  } catch (error) {
    fail(error); // Pyodide would only log it, and wait for ever.
    throw error;
  }
};

/** @param {string} address */
async function fetched(address) {
  const response = await plainFetch(address);
  if (!response.ok) throw new Error(`${address}: ${response.status}`);
  return response;
}

/**
 * For a package that Python is importing, which cannot wait for a promise.
 * @param {string} address
 */
function fetchNow(address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200 ? new Uint8Array(request.response) : undefined;
}

let lastReport = 0;

/** @type {(stage: string, done: number, total: number) => void} */
function report(stage, done, total) {
  if (performance.now() - lastReport < REPORT_EVERY_MS) return;
  lastReport = performance.now();
  postMessage({ progress: { stage, done: Number(done), total: Number(total) } });
}

/** @param {unknown} error */
function fail(error) {
  console.error(error);
  postMessage({ failed: true });
}

/** @returns {Promise<(question: string) => string>} */
async function startPython() {
  const indexURL = new URL("python/", location.href).href;
  /** @type {[typeof import("pyodide"), { default: any }, string]} */
  const [{ loadPyodide }, engine, start] = await Promise.all([
    import(`${indexURL}pyodide.js`),
    fetch(`${indexURL}pyodide.asm.js`)
      .then((response) => response.blob())
      .then((code) => import(URL.createObjectURL(code))),
    fetched("python/start.txt").then((response) => response.text()),
  ]);
  const pyodide = await loadPyodide({ indexURL, createPyodideModule: engine.default });
  pyodide.runPython(start);
  const packages = await (await fetched("python/packages.json")).text();
  return pyodide.globals.get("start")(packages, fetchNow, report);
}

startPython().then((answer) => {
  self.onmessage = ({ data }) => {
    try {
      postMessage({ reply: answer(data) });
    } catch (error) {
      fail(error);
    }
  };
  postMessage({ reply: "" });
}, fail);
