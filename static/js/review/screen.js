// Joins the grid, the page and the panel about the chosen figure, and takes the keyboard's commands.
"use strict";

(() => {
  const TYPING_PAUSE_MS = 150;
  const byId = (id) => document.getElementById(id);
  const stored = JSON.parse(byId("review-data").textContent);
  const { sumsUrl, saveUrl } = byId("review").dataset;
  const inspector = byId("inspector");
  const part = (name) => inspector.querySelector(`[data-part=${name}]`);
  const draft = new Draft(stored);
  const grid = new Grid(byId("grid"), byId("scope"));
  const viewer = byId("viewer") && new PageViewer(byId("viewer"), inspector.querySelector("canvas"), chooseOnPage);
  const picker = saveUrl && new LinePicker(byId("line-picker"));
  let marks = stored.marks;
  let errors = {};
  let chosen = null;
  let pause = null;
  let lastAsked = 0;
  let isSaving = false;

  function choose(input) {
    if (!input) return;
    grid.reveal(input);
    input.focus({ preventScroll: true });
    input.select();
    input.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function chooseOnPage(page, x, y) {
    const SLACK = 0.004;
    const isThere = ({ page: on, box }) =>
      on === page && box && x > box[0] - SLACK && x < box[2] + SLACK && y > box[1] - SLACK && y < box[3] + SLACK;
    choose(grid.inputs.find((input) => isThere(stored.cells[Grid.nameOf(input)] ?? {})));
  }

  function onChosen(input) {
    chosen?.removeAttribute("aria-describedby");
    chosen?.closest("tr").classList.remove("chosen");
    chosen = input;
    input.setAttribute("aria-describedby", "reason");
    input.closest("tr").classList.add("chosen");
    const cell = stored.cells[Grid.nameOf(input)];
    viewer?.show(cell?.box ? cell : stored.rows[input.closest("tr").dataset.row], Boolean(cell?.box));
    describe();
  }

  function offerFor(name) {
    return marks.unverified[name]?.offer ?? marks.totals[name];
  }

  function describe() {
    if (!chosen) return;
    const name = Grid.nameOf(chosen);
    const row = chosen.closest("tr");
    const label = row.querySelector(".label");
    const flag = draft.figures.has(name) ? undefined : marks.unverified[name];
    const isUnmatched = row.matches(".unmatched") && !draft.moves.has(row.dataset.row);
    part("title").children[0].textContent = `${grid.headingOf(chosen)} · ${label.textContent}`;
    part("title").children[1].textContent = label.dataset.printed ? `(${label.dataset.printed.trim()})` : "";
    part("reason").textContent = errors[name] ?? flag?.reason ?? marks.broken[name]?.reason ?? "";
    part("note").textContent = stored.cells[name]?.note ?? "";
    part("unused").hidden = flag?.open !== false;
    part("unmatched").hidden = !isUnmatched;
    part("done").hidden = stored.marks.to_check.tone !== "watch" || marks.to_check.tone === "watch" || marks.sums.tone === "bad";
    inspector.classList.toggle("watch", Boolean(flag?.open) || isUnmatched);
    const offered = {
      confirm: Boolean(flag),
      offer: offerFor(name) != null,
      undo: draft.figures.has(name) || draft.moves.has(row.dataset.row),
      move: row.dataset.row in stored.rows,
      dismiss: isUnmatched,
    };
    for (const button of inspector.querySelectorAll("[data-do]")) button.hidden = !offered[button.dataset.do];
    inspector.querySelector("[data-do=offer] span")?.replaceChildren(offerFor(name) ?? "");
  }

  function show() {
    grid.mark(marks, errors, draft);
    for (const [id, { tone, text }] of Object.entries({ "to-check": marks.to_check, sums: marks.sums })) {
      byId(id).className = `badge ${tone}`;
      if (byId(id).textContent !== text) byId(id).textContent = text;
    }
    const hasStops = grid.stops().length + grid.lesserStops().length > 0;
    for (const button of document.querySelectorAll("[data-step]")) button.disabled = !hasStops;
    if (saveUrl) byId("unsaved").hidden = draft.isEmpty;
    describe();
  }

  function take(answer) {
    byId("no-answer").hidden = answer !== null;
    if (!answer) return;
    byId("refusal").hidden = !answer.refusal;
    byId("refusal").textContent = answer.refusal ?? "";
    if ("is_stale" in answer) byId("stale").hidden = !answer.is_stale;
    Object.assign(draft.seenSince, answer.seen);
    marks = answer.marks ?? marks;
    errors = answer.errors ?? errors;
    show();
  }

  // Resolves once the marks are those of the latest edit; an answer to an earlier edit is dropped.
  async function doSums() {
    clearTimeout(pause);
    const asked = ++lastAsked;
    const answer = await draft.send(sumsUrl);
    if (asked !== lastAsked) return false;
    take(answer);
    return true;
  }

  function changed() {
    lastAsked += 1;
    clearTimeout(pause);
    pause = setTimeout(doSums, TYPING_PAUSE_MS);
    show();
  }

  function enter(input, typed) {
    input.value = typed;
    draft.figures.set(Grid.nameOf(input), typed);
  }

  function step(by) {
    const stops = grid.stops();
    choose(grid.next(stops.length ? stops : grid.lesserStops(), chosen, by));
  }

  // One correction often verifies other figures, so the next stop is known only once the sums are in.
  async function goOn() {
    const from = chosen;
    show();
    if (!(await doSums()) || chosen !== from || from.matches("[aria-invalid]")) return;
    if (grid.stops().length) step(1);
    else byId("save-and-go").focus();
  }

  function moveRow(row, line) {
    draft.moves.set(row.dataset.row, { from: row.dataset.line || null, to: line });
    const note = row.querySelector(".moved");
    note.dataset.was ??= note.textContent;
    note.textContent = `→ ${picker.nameOf(line)}`;
  }

  const commands = {
    confirm() {
      enter(chosen, chosen.value);
      goOn();
    },
    offer() {
      const wasStop = grid.stops().includes(chosen);
      enter(chosen, offerFor(Grid.nameOf(chosen)));
      if (wasStop) goOn();
      else changed();
    },
    undo() {
      const row = chosen.closest("tr");
      const note = row.querySelector(".moved");
      if (draft.figures.delete(Grid.nameOf(chosen))) chosen.value = chosen.defaultValue;
      else if (draft.moves.delete(row.dataset.row)) note.textContent = note.dataset.was;
      changed();
    },
    async move() {
      const row = chosen.closest("tr");
      if (!(row.dataset.row in stored.rows)) return;
      const above = grid.rows.slice(0, grid.rows.indexOf(row) + 1).findLast((each) => each.dataset.line);
      const label = row.querySelector(".label");
      const line = await picker.ask(label.dataset.printed ?? label.textContent, above?.dataset.line ?? "");
      choose(chosen);
      if (line === undefined) return;
      moveRow(row, line);
      goOn();
    },
    dismiss() {
      moveRow(chosen.closest("tr"), null);
      goOn();
    },
  };

  function onEnter() {
    const wasUnverified = "wasUnverified" in chosen.dataset && draft.figures.has(Grid.nameOf(chosen));
    if (chosen.closest(".unplaced")) commands.move();
    else if (chosen.closest(".unverified") || wasUnverified) commands.confirm();
    else choose(grid.neighbour(chosen, 1));
  }

  async function save(goesOn) {
    if (isSaving) return;
    clearTimeout(pause);
    lastAsked += 1;
    // Nothing can be typed meanwhile, since the page that follows would not have it.
    isSaving = byId("review").inert = true;
    const answer = await draft.send(saveUrl);
    if (answer?.next && goesOn) return location.assign(answer.next);
    if (answer?.next) {
      history.replaceState(null, "", chosen ? `#${chosen.id}` : "");
      sessionStorage.setItem(location.pathname, byId("scope").value);
      return location.reload();
    }
    isSaving = byId("review").inert = false;
    take(answer);
    choose(grid.element.querySelector("[aria-invalid]") ?? chosen);
  }

  function listenToEditing() {
    grid.element.addEventListener("input", ({ target }) => {
      enter(target, target.value);
      if (!target.value && !target.defaultValue) draft.figures.delete(Grid.nameOf(target));
      changed();
    });
    // A column copied from a spreadsheet fills the rows from here down.
    grid.element.addEventListener("paste", (event) => {
      const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/);
      if (!event.target.matches("input") || (lines.length === 1 && !lines[0].includes("\t"))) return;
      event.preventDefault();
      for (let first = event.target; first && lines.length; first = grid.neighbour(first, 1)) {
        const across = [...first.closest("tr").querySelectorAll("input")];
        lines.shift().split("\t").forEach((typed, offset) => {
          const input = across[across.indexOf(first) + offset];
          if (input && (typed.trim() || input.value)) enter(input, typed.trim());
        });
      }
      changed();
    });
    inspector.addEventListener("click", ({ target }) => {
      const command = commands[target.closest("[data-do]")?.dataset.do];
      if (!command) return;
      choose(chosen);
      command();
    });
    byId("fill-totals")?.addEventListener("click", async () => {
      if (!(await doSums())) return;
      for (const [name, total] of Object.entries(marks.totals)) enter(Grid.input(name), total);
      changed();
    });
    byId("save").addEventListener("click", () => save(false));
    byId("save-and-go").addEventListener("click", () => save(true));
    window.addEventListener("beforeunload", (event) => draft.isEmpty || isSaving || event.preventDefault());
  }

  function commandFor({ key, code, altKey, ctrlKey, metaKey, repeat, target }) {
    const arrow = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (target.closest("dialog")) return null;
    if (arrow && altKey && !target.matches("select")) return () => step(arrow);
    if (saveUrl && key === "s" && (ctrlKey || metaKey)) return () => save(false);
    if (target !== chosen) return null;
    if (arrow) return () => choose(grid.neighbour(chosen, arrow));
    if (!saveUrl) return null;
    // A key held down must not confirm figures unseen.
    if (key === "Enter") return () => repeat || onEnter();
    if (key === "Escape") return commands.undo;
    return altKey && !ctrlKey && code === "KeyM" ? commands.move : null;
  }

  document.addEventListener("keydown", (event) => {
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    command();
  });
  grid.element.addEventListener("focusin", ({ target }) => target.matches("input") && onChosen(target));
  byId("scope").addEventListener("change", () => grid.showRows());
  for (const button of document.querySelectorAll("[data-step]")) {
    button.addEventListener("click", () => step(Number(button.dataset.step)));
  }
  if (saveUrl) listenToEditing();

  byId("scope").value = sessionStorage.getItem(location.pathname) ?? byId("scope").value;
  show();
  const named = grid.inputs.find((input) => `#${input.id}` === location.hash);
  const first = named ?? grid.stops()[0] ?? grid.element.querySelector("tr:not([hidden]) td:not(.aside) input");
  choose(first);
  first?.scrollIntoView({ block: "center" });
  if (!first) viewer?.draw();
})();
