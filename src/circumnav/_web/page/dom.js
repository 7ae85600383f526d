// Find and make elements. Text only ever becomes a text node, never markup.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}`);
  return found;
}

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export function findAll(selector, within = document) {
  return [...within.querySelectorAll(selector)].filter((one) => one instanceof HTMLElement);
}

/**
 * Children that are empty, null or false are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string | null | false)[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) if (child) element.append(child);
  return element;
}

/**
 * @param {Record<string, string>} attributes
 * @param {() => void} action
 * @param {(Node | string | null | false)[]} children
 */
export function button(attributes, action, ...children) {
  const element = make("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", action);
  return element;
}

/**
 * A link to another site. Any address but an http or https one stays plain text.
 * @param {string} text
 * @param {string} address
 * @param {Record<string, string>} [attributes]
 */
export function link(text, address, attributes = {}) {
  if (!/^https?:\/\//i.test(address)) return make("span", {}, text);
  const away = { href: address, target: "_blank", rel: "noopener noreferrer" };
  return make("a", { ...away, ...attributes }, text);
}

let pointerIsUp = Promise.resolve();
addEventListener("pointerdown", () => {
  pointerIsUp = new Promise((resolve) => {
    const afterTheClick = () => setTimeout(resolve);
    addEventListener("pointerup", afterTheClick, { once: true });
    addEventListener("pointercancel", afterTheClick, { once: true });
    setTimeout(resolve, 500); // An open menu keeps the release to itself.
  });
});

let redrawing = false;
export const isRedrawing = () => redrawing;

/**
 * Replace a part of the page without losing a click or the keyboard's place. The focus goes
 * back to the element that has the same `data-key`.
 * @param {() => void} draw
 */
export async function redraw(draw) {
  await pointerIsUp;
  const focused = document.activeElement;
  const key = focused instanceof HTMLElement && focused.dataset.key;
  redrawing = true;
  try {
    draw();
    if (key && document.activeElement !== focused) {
      const same = findAll("[data-key]").find((one) => one.dataset.key === key);
      same?.focus({ preventScroll: true });
    }
  } finally {
    redrawing = false;
  }
}
