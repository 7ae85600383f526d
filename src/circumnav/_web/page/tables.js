// Show which column of a file plays which role, and let a person choose another.
/** @import { Table } from "./types.js" */

import { find, make } from "./dom.js";
import { changed, request } from "./request.js";

const AUTOMATIC = -2;
const NONE = -1;

/** @param {Table[]} tables */
export function showTables(tables) {
  const holder = find("#tables", HTMLElement);
  const wereAllShown = holder.querySelector("details[open]") !== null;
  holder.replaceChildren(...tables.map((table, number) => section(table, number, wereAllShown)));

  const isUnread = tables.some((table) => table.roles.some((role) => role.header === null));
  if (isUnread) find("#reading", HTMLDetailsElement).open = true;

  const used = tables.flatMap((table) => table.roles.filter((role) => role.header));
  const named = used.map(({ label, header }) => `${label.replace(/ column$/, "")}: ${header}`);
  find("#columns-used", HTMLElement).textContent = [...new Set(named)].join(" · ");
}

/**
 * @param {Table} table
 * @param {number} number
 * @param {boolean} showsAll
 */
function section(table, number, showsAll) {
  /** @param {boolean} isMain */
  const menus = (isMain) => {
    const roles = table.roles.filter((role) => role.isMain === isMain);
    return make("div", { class: "options" }, ...roles.map((role) => menu(table, number, role)));
  };
  const rest = make("details", {}, make("summary", {}, "More columns"), menus(false));
  rest.open = showsAll;
  const heading = make("p", {}, make("strong", {}, table.name), " ", table.summary);
  return make("section", {}, heading, menus(true), table.roles.length > 0 && rest);
}

/**
 * @param {Table} table
 * @param {number} number
 * @param {Table["roles"][number]} role
 */
function menu({ headers }, number, { role, label, header }) {
  const id = `column-${number}-${role}`;
  const select = make("select", { id, "data-key": id });
  select.append(
    new Option("(automatic)", String(AUTOMATIC)),
    new Option("(none)", String(NONE)),
    ...headers.map((one, position) => new Option(one, String(position))),
  );
  /** @param {[string, string]} choice */
  const isForThisMenu = ([itsRole, its]) => itsRole === role && (!its || headers.includes(its));
  const shown = header ?? request.columns.find(isForThisMenu)?.[1];
  select.value = String(shown === undefined ? AUTOMATIC : headers.indexOf(shown));

  select.addEventListener("change", () => {
    const position = Number(select.value);
    // A header concerns only the files that have it, but "none" concerns them all.
    request.columns = request.columns.filter(
      (choice) => !isForThisMenu(choice) && !(position === NONE && choice[0] === role),
    );
    if (position !== AUTOMATIC) request.columns.push([role, headers[position] ?? ""]);
    changed();
  });
  return make("div", { class: "field" }, make("label", { for: id }, label), select);
}
