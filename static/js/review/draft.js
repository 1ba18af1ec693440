// The analyst's unsaved edits. The server alone reads the numbers and does the sums.
"use strict";

class Draft {
  constructor(stored) {
    this.stored = stored;
    this.figures = new Map();
    this.moves = new Map();
    // What somebody else has stored meanwhile, once the analyst has been told of it.
    this.seenSince = {};
  }

  get isEmpty() {
    return !this.figures.size && !this.moves.size;
  }

  seen(name, atFirst) {
    return name in this.seenSince ? this.seenSince[name] : atFirst;
  }

  toJSON() {
    const figures = [...this.figures].map(([name, typed]) => [name, { typed, seen: this.seen(name, this.stored.cells[name]?.seen ?? null) }]);
    const moves = [...this.moves].map(([row, { from, to }]) => [row, { line: to, seen: this.seen(row, from) }]);
    return {
      version: this.stored.version,
      rows: this.stored.rows.length,
      figures: Object.fromEntries(figures),
      moves: Object.fromEntries(moves),
    };
  }

  // Resolves to null where no answer came. The token is read afresh, since a new login in another tab changes it.
  async send(url) {
    const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
    const body = new URLSearchParams({ edits: JSON.stringify(this) });
    try {
      const response = await fetch(url, { method: "POST", headers: { "X-CSRFToken": token }, body });
      return await response.json();
    } catch {
      return null;
    }
  }
}
