import { element } from "./dom.js";
import { heldEntry } from "./held_files.js";
import { notify } from "./notices.js";

/**
 * @param {HTMLTableSectionElement} section
 * @param {(string | Node)[]} contents
 */
function addRow(section, contents) {
  const row = section.insertRow();
  for (const content of contents) row.insertCell().append(content);
}

/** @param {TableReading} table */
function summaryOf({ roles, choices }) {
  const labels = new Map(choices);
  const parts = roles.split(",").map((key) => `“${labels.get(key)}”`);
  return parts.length > 5 ? `${parts.slice(0, 4).join(", ")} and ${parts.length - 4} more` : parts.join(", ");
}

/**
 * The dialog that shows a table's first rows with a role for each column, one file at a time.
 * @param {App["answer"]} answer
 * @param {AppModule["faultOfColumns"]} faultOf
 */
export function connectColumns(answer, faultOf) {
  const dialog = element("columns", HTMLDialogElement);
  const grid = element("columns-grid", HTMLTableElement);
  const forAll = element("columns-all", HTMLInputElement);
  /** @type {{ name: string, handle: number, table: TableReading }[]} */
  let waiting = [];

  const chosenRoles = () => [...grid.querySelectorAll("select")].map((menu) => menu.value).join();
  const alike = () => waiting.filter(({ table }) => table.titles.join() === waiting[0].table.titles.join());
  const offerAll = () => (element("columns-others", HTMLElement).hidden = alike().length < 2);
  const check = () => {
    const fault = faultOf(chosenRoles());
    element("columns-fault", HTMLElement).textContent = fault;
    element("columns-open", HTMLButtonElement).disabled = fault !== "";
  };
  const showFirst = () => {
    const [{ name, table }] = waiting;
    element("columns-name", HTMLElement).textContent = name;
    element("columns-count", HTMLElement).textContent = table.rowCount.toLocaleString("en");
    element("columns-doubt", HTMLElement).textContent = table.doubt;
    const menus = table.roles.split(",").map((role, column) => {
      const menu = document.createElement("select");
      menu.setAttribute("aria-label", `Column ${column + 1}`);
      menu.append(...table.choices.map(([key, label]) => new Option(label, key, false, key === role)));
      return menu;
    });
    grid.replaceChildren();
    const [head, body] = [grid.createTHead(), grid.createTBody()];
    addRow(head, menus);
    if (table.titles.some(Boolean)) addRow(head, table.titles);
    for (const row of table.rows) addRow(body, row);
    dialog.returnValue = "";
    check();
    dialog.showModal();
    element("columns-open", HTMLButtonElement).focus();
  };

  grid.addEventListener("change", check);
  dialog.addEventListener("close", () => {
    const answered = forAll.checked ? alike() : waiting.slice(0, 1);
    waiting = waiting.filter((file) => !answered.includes(file));
    for (const { name, handle } of dialog.returnValue === "open" ? answered : []) {
      Object.assign(heldEntry(handle) ?? {}, { roles: chosenRoles() });
      answer(name, handle, 0, "", chosenRoles());
    }
    forAll.checked = false;
    offerAll();
    if (waiting.length > 0) showFirst();
  });

  /** @type {Host["askColumns"]} */
  const askColumns = (name, handle, table) => {
    waiting.push({ name, handle, table });
    offerAll();
    if (waiting.length === 1) showFirst();
  };
  /** @type {Host["showColumns"]} */
  const showColumns = (handle) => {
    const entry = heldEntry(handle);
    if (entry?.table) askColumns(entry.file.name, handle, entry.table);
  };
  /** @type {Host["keepTable"]} */
  const keepTable = (name, handle, table) => {
    const entry = heldEntry(handle);
    if (!entry) return;
    entry.table = table;
    const usual = ["hz,db", "hz,db,deg", "sample"].includes(table.roles);
    if (usual || entry.roles) return;
    notify("note", `${name}: its columns were read as ${summaryOf(table)}.`, {
      label: "Change",
      action: () => showColumns(handle),
    });
  };
  return { askColumns, showColumns, keepTable, pending: () => waiting.length > 0 };
}
