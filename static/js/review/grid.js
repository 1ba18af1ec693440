// The table of figures: which rows show, how cells are marked, and which cell comes next.
"use strict";

class Grid {
  constructor(element, scope) {
    this.element = element;
    this.scope = scope;
    this.inputs = [...element.querySelectorAll("input")];
    this.rows = [...element.querySelectorAll("tr[data-row]")];
  }

  static nameOf(input) {
    return input.id.slice("cell-".length);
  }

  static input(name) {
    return document.getElementById(`cell-${name}`);
  }

  headingOf(input) {
    return input.closest("table").tHead.rows[0].cells[input.parentElement.cellIndex].textContent;
  }

  // A row that has once needed attention stays in view, so that nothing vanishes under the cursor.
  showRows() {
    for (const row of this.rows) {
      if (row.querySelector(".unverified, .off, .edited")) row.dataset.kept = "";
      const isFilled = "kept" in row.dataset || [...row.querySelectorAll("input")].some((input) => /[1-9]/.test(input.value));
      const isOnForm = { filled: false, abridged: row.dataset.scope.includes("Z"), all: row.dataset.scope !== "" };
      row.hidden = !isFilled && !isOnForm[this.scope.value];
    }
    for (const table of this.element.querySelectorAll("table.statement")) {
      table.hidden = !table.querySelector("tbody tr:not([hidden])");
    }
  }

  reveal(input) {
    input.closest("tr").dataset.kept = "";
    this.showRows();
  }

  mark({ unverified, broken, totals, unplaced }, errors, draft) {
    for (const input of this.inputs) {
      const name = Grid.nameOf(input);
      const cell = input.parentElement;
      const isEdited = draft.figures.has(name);
      const flag = isEdited ? undefined : unverified[name];
      if (flag?.open) input.dataset.wasUnverified = "";
      cell.classList.toggle("unverified", Boolean(flag?.open));
      cell.classList.toggle("unverified-unused", flag?.open === false);
      cell.classList.toggle("off", Boolean(broken[name]?.matters));
      cell.classList.toggle("edited", isEdited);
      cell.classList.toggle("confirmed", input.value === input.defaultValue && Boolean(isEdited || draft.stored.cells[name]?.confirmed));
      if (name in errors) input.setAttribute("aria-invalid", "true");
      else input.removeAttribute("aria-invalid");
      input.placeholder = name in totals ? `Σ ${totals[name]}` : "";
      if (name in broken) cell.dataset.sum = broken[name].computed;
      else delete cell.dataset.sum;
    }
    for (const row of this.rows) {
      row.classList.toggle("unplaced", unplaced.includes(row.dataset.row) && !draft.moves.has(row.dataset.row));
    }
    this.showRows();
  }

  // Unverified figures, rows without a line and entries that are not numbers.
  stops() {
    return this.matching(".unverified > *, [aria-invalid]", ".unplaced");
  }

  // What is worth a look once nothing has to be confirmed.
  lesserStops() {
    return this.matching(".off > *", ".unmatched");
  }

  // A row is stood for by its first amount.
  matching(cells, rows) {
    const firstAmount = (row) => [...row.querySelectorAll("input")].find((input) => input.value);
    const inRows = new Set(this.rows.filter((row) => row.matches(rows)).map(firstAmount));
    return this.inputs.filter((input) => inRows.has(input) || input.matches(cells));
  }

  // The first of `stops` after or before the input, going round at the end.
  next(stops, from, step) {
    const position = this.inputs.indexOf(from);
    const ordered = step > 0 ? stops : [...stops].reverse();
    return ordered.find((input) => step * (this.inputs.indexOf(input) - position) > 0) ?? ordered[0];
  }

  // The same column in the next visible row that has it, across statements.
  neighbour(from, step) {
    const column = from.id.match(/-\d+-[a-z]+$/)[0];
    const visible = this.inputs.filter((input) => input.id.endsWith(column) && !input.closest("tr").hidden);
    return visible[visible.indexOf(from) + step];
  }
}
