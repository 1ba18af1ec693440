// The register's grid: pasting a block of cells, adding and removing rows. The server reads the values.
"use strict";

const grid = document.querySelector("table.debts");
const pasteNotice = document.getElementById("pasted");
// The first that matches a heading wins, so "balance at maturity" would be a date.
const HEADINGS = [
  ["overdue", /po splatnosti|overdue/],
  ["in_costs", /nakladech|in costs/],
  ["subordinated", /podrizen|subordinated/],
  ["reported_balance", /rozva|balance sheet/],
  ["yearly_principal", /jistina (za rok|rocn)|rocni (splatk|jistin)|splatn\w* do (1 )?rok|principal (a|per) year|(yearly|annual) principal/],
  ["maturity", /splatnost|maturity/],
  ["rate", /sazba|^urok\b|\brate\b/],
  ["limit", /ramec|limit/],
  ["balance", /zustatek|cerpano|dluzna|nesplacen|^dluh|balance|owed|outstanding/],
  ["kind", /^(druh|typ|produkt|kind|type|product)/],
  ["lender", /^(veritel|banka$|poskytovatel|lender|bank$|creditor)/],
];
const ROWS_KEY = `debt-rows ${location.pathname}`;
const TICKED = /^(ano|a|yes|y|x|1|true|pravda)$/;

const folded = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
const cellsOf = (row) => [...row.querySelectorAll("input[data-column]")];

function addRow() {
  const row = document.getElementById("new-debt").content.firstElementChild.cloneNode(true);
  const index = grid.dataset.next++;
  for (const input of row.querySelectorAll("input")) input.name = input.name.replace("-new-", `-${index}-`);
  sessionStorage.setItem(ROWS_KEY, grid.dataset.next);
  return grid.tBodies[0].appendChild(row);
}

// A spreadsheet quotes a cell that holds a line break.
function pastedRows(text) {
  const flat = text.replace(/(^|\t|\n)"((?:[^"]|"")*)"(?=\t|\r?\n|$)/g, (_all, before, cell) => before + cell.replaceAll('""', '"').replace(/\s+/g, " "));
  return flat.replace(/[\r\n]+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
}

// Null unless the row is a row of headings. A column that is named twice is taken once.
function columnsNamedBy(row) {
  const named = row.map((heading) => HEADINGS.find(([, words]) => words.test(folded(heading)))?.[0]);
  const isHeading = named.filter(Boolean).length > 1 && !row.some((cell) => /^[\d\s.,]+$/.test(cell.trim()));
  return isHeading ? named.map((name, at) => (named.indexOf(name) === at ? name : undefined)) : null;
}

function put(row, column, words) {
  const input = row.querySelector(`input[data-column="${column}"]`);
  // Another lender's debt must not inherit this one's place in an application's refinancing.
  if (column === "lender" && input.value !== words.trim()) row.querySelector("input[type=hidden]").value = "";
  if (input.type === "checkbox") input.checked = TICKED.test(folded(words));
  else input.value = words.trim();
  input.removeAttribute("aria-invalid");
  input.parentElement.querySelector(".errorlist")?.remove();
}

grid.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!event.target.dataset.column || !/\t|\n./.test(text)) return;
  event.preventDefault();
  const rows = pastedRows(text);
  let row = event.target.closest("tr");
  const named = columnsNamedBy(rows[0]);
  const headings = named ? rows.shift() : [];
  const inOrder = cellsOf(row).map((input) => input.dataset.column);
  const columns = named ?? inOrder.slice(inOrder.indexOf(event.target.dataset.column));
  const leftOut = new Set();
  for (const [at, cells] of rows.entries()) {
    if (at) row = row.nextElementSibling ?? addRow();
    for (const [position, words] of cells.entries()) {
      if (columns[position]) put(row, columns[position], words);
      else if (words.trim()) leftOut.add(headings[position]?.trim() || position + 1);
    }
  }
  if (!row.nextElementSibling) addRow();
  pasteNotice.hidden = !leftOut.size;
  pasteNotice.querySelector("span").textContent = [...leftOut].join(", ");
});

grid.addEventListener("click", (event) => event.target.closest("[data-remove]")?.closest("tr").remove());
document.getElementById("add-debt").addEventListener("click", () => cellsOf(addRow())[0].focus());

// Unsaved work comes back with the page, and needs the rows that were added for it.
const rowsNeeded = Number(sessionStorage.getItem(ROWS_KEY));
while (Number(grid.dataset.next) < rowsNeeded) addRow();
