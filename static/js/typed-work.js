// What was typed into a form but not saved comes back with its page: after a new login, after another form
// of the page was sent, or after a look at another page. It stays in this tab, and only for the same user.
"use strict";

(() => {
  const { user, posted } = document.body.dataset;
  const STORE = "typed-work";
  const NOT_KEPT = "[type=hidden], [type=password], [type=file], [type=submit], button, fieldset, [autocomplete=one-time-code]";
  // The login page and the pages of errors leave everything as it is, and show that the last form did not arrive.
  const stored = JSON.parse(sessionStorage.getItem(STORE) ?? "{}");
  if (!user) {
    if (stored.user) sessionStorage.setItem(STORE, JSON.stringify({ ...stored, sent: null }));
    return;
  }
  const { drafts, ticks, sent: lastSent } = stored.user === user ? stored : { drafts: {}, ticks: {} };
  // A refusal that comes as a message on the next page has saved nothing either.
  const sent = document.querySelector("main > .notice.bad[role=status]") ? null : lastSent;
  const forms = [...document.querySelectorAll("main form[method=post]")].filter((form) => fieldsOf(form).size);
  // By form and field, the value that the user typed over.
  const bases = new Map(forms.map((form) => [form, valuesOf(form, true)]));
  let sending = null;
  let isDiscarded = false;

  function pathOf(form) {
    const address = new URL(form.getAttribute("action") ?? "", location.href);
    return address.pathname + address.search;
  }

  function keyOf(form) {
    return `${pathOf(form)} ${forms.filter((other) => pathOf(other) === pathOf(form)).indexOf(form)}`;
  }

  function fieldsOf(form) {
    const fields = new Map();
    for (const input of form.querySelectorAll("input, select, textarea")) {
      if (input.name && !input.matches(`:disabled, ${NOT_KEPT}`)) fields.set(input.name, [...(fields.get(input.name) ?? []), input]);
    }
    return fields;
  }

  function isTicked(input) {
    return input.type === "checkbox" || input.type === "radio";
  }

  function valueOf(inputs, asServed) {
    const [first] = inputs;
    if (isTicked(first)) return inputs.filter((one) => (asServed ? one.defaultChecked : one.checked)).map((one) => one.value);
    if (!first.options) return [asServed ? first.defaultValue : first.value];
    const chosen = [...first.options].filter((one) => (asServed ? one.defaultSelected : one.selected));
    return (chosen.length || first.multiple ? chosen : [...first.options].slice(0, 1)).map((one) => one.value);
  }

  function valuesOf(form, asServed) {
    return Object.fromEntries([...fieldsOf(form)].map(([name, inputs]) => [name, valueOf(inputs, asServed)]));
  }

  function same(one, other) {
    return JSON.stringify(one) === JSON.stringify(other);
  }

  function fill(inputs, values) {
    for (const input of inputs) {
      if (isTicked(input)) input.checked = values.includes(input.value);
      else if (input.options) for (const option of input.options) option.selected = values.includes(option.value);
      else input.value = values[0];
      const folded = input.closest("details");
      if (folded) folded.open = true;
    }
  }

  function inWords(inputs, values) {
    const labelOf = (input) => (input.ariaLabel ?? input.labels[0]?.textContent ?? input.name).trim();
    const [first] = inputs;
    const choices = first.options ? [...first.options].map((one) => [one.value, one.text]) : inputs.filter(isTicked).map((one) => [one.value, labelOf(one)]);
    const name = first.closest("fieldset.field")?.querySelector("legend").textContent ?? labelOf(first);
    return `${name}: ${values.map((value) => new Map(choices).get(value) ?? value).join(", ") || "–"}`;
  }

  // Numbered rows may hold other records after any change, so their form is put back whole or not at all.
  function rowsOf(values) {
    const hasRows = Object.keys(values).some((name) => /^\w+-\d{1,3}-/.test(name));
    return hasRows ? Object.entries(values).filter(([, value]) => value.join("")) : null;
  }

  // A value that somebody has saved meanwhile is not typed over; the notice keeps the user's own instead.
  function restore(form, { edits, rows }, hasArrived) {
    const [base, fields] = [bases.get(form), fieldsOf(form)];
    const hasSameRows = same(rows, rowsOf(base));
    const overtaken = [];
    let isRestored = false;
    for (const [name, { was, typed }] of Object.entries(edits)) {
      if (!fields.has(name)) continue;
      if (same(base[name], typed)) {
        // A refused form comes back filled in, and is still unsaved.
        if (posted) base[name] = was;
      } else if (hasArrived) continue;
      else if (hasSameRows && same(base[name], was)) {
        fill(fields.get(name), typed);
        isRestored = true;
      } else overtaken.push(inWords(fields.get(name), typed));
    }
    if (isRestored || overtaken.length) announce(form, isRestored, overtaken);
  }

  function announce(form, isRestored, overtaken) {
    const notice = document.getElementById("typed-work").content.firstElementChild.cloneNode(true);
    notice.querySelector("[data-restored]").hidden = !isRestored;
    notice.querySelector("[data-overtaken]").hidden = !overtaken.length;
    notice.querySelector("[data-overtaken]").append(` ${overtaken.join("; ")}`);
    notice.querySelector("button").addEventListener("click", () => {
      discard(form);
      notice.remove();
    });
    form.prepend(notice);
  }

  function discard(form) {
    form.reset();
    bases.set(form, valuesOf(form, true));
  }

  function save() {
    if (isDiscarded) return sessionStorage.removeItem(STORE);
    // Read afresh, since a page that the browser brings back has missed those in between.
    const latest = JSON.parse(sessionStorage.getItem(STORE));
    for (const form of forms) {
      const base = bases.get(form);
      const edits = Object.entries(valuesOf(form)).filter(([name, typed]) => name in base && !same(typed, base[name]));
      const byName = Object.fromEntries(edits.map(([name, typed]) => [name, { was: base[name], typed }]));
      if (edits.length) latest.drafts[keyOf(form)] = { edits: byName, rows: rowsOf(base) };
      else delete latest.drafts[keyOf(form)];
    }
    sessionStorage.setItem(STORE, JSON.stringify({ ...latest, ticks, sent: sending && keyOf(sending) }));
  }

  // In a form with `data-keep-ticks`, boxes ticked on one page of a list are sent with those of the next.
  function keepTicks(form) {
    const key = pathOf(form);
    const boxes = [...form.querySelectorAll("[type=checkbox]")];
    const idOf = (box) => `${box.name}=${box.value}`;
    const kept = new Set(ticks[key]);
    const note = form.querySelector("[data-ticks]");

    function update() {
      for (const box of boxes) kept[box.checked ? "add" : "delete"](idOf(box));
      ticks[key] = [...kept];
      const elsewhere = ticks[key].filter((id) => !boxes.some((box) => idOf(box) === id));
      note.hidden = !elsewhere.length;
      note.querySelector("output").value = elsewhere.length;
      const hidden = [...new URLSearchParams(elsewhere.join("&"))].map(([name, value]) => Object.assign(document.createElement("input"), { type: "hidden", name, value }));
      note.querySelector("[hidden]").replaceChildren(...hidden);
    }

    for (const box of boxes) box.checked ||= kept.has(idOf(box));
    form.addEventListener("change", update);
    form.addEventListener("submit", () => delete ticks[key]);
    note.querySelector("button").addEventListener("click", () => {
      kept.clear();
      update();
    });
    update();
  }

  for (const form of forms) {
    const key = keyOf(form);
    if (drafts[key] && (key !== sent || posted)) restore(form, drafts[key], key === sent);
  }
  delete drafts[sent];
  sessionStorage.setItem(STORE, JSON.stringify({ user, drafts, ticks }));
  document.querySelectorAll("form[data-keep-ticks]").forEach(keepTicks);

  window.addEventListener("submit", (event) => {
    if (event.defaultPrevented) return;
    sending = forms.includes(event.target) ? event.target : null;
    isDiscarded = event.target.matches("[data-logout]");
  });
  // The plain link beside a form's buttons is its Cancel.
  document.addEventListener("click", (event) => {
    const form = event.target.closest(".actions > a:not(.button)")?.closest("form");
    if (bases.has(form) && !event.ctrlKey && !event.metaKey) discard(form);
  });
  // A form that saves itself says when it holds nothing unsaved.
  document.addEventListener("settled", ({ target }) => bases.has(target) && bases.set(target, valuesOf(target)));
  window.addEventListener("pagehide", save);
  // A page that the browser brings back after its form was sent holds nothing unsaved.
  window.addEventListener("pageshow", (event) => {
    if (event.persisted && sending) bases.set(sending, valuesOf(sending));
    sending = null;
  });
})();
