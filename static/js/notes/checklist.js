// The checklist of facts: one entry is chosen, its place is marked on the page, and keys act on it.
"use strict";

(() => {
  const list = document.getElementById("entries");
  const documents = new DocumentViewer(document.getElementById("viewer"));
  const entries = () => [...list.querySelectorAll(".entry")];
  // An entry is replaced by the server's answer, so the choice is kept as a fact and a file.
  const nameOf = (entry) => ({ fact: entry.closest(".fact")?.id, file: entry.dataset.document });
  let chosen = null;
  let chosenName = {};

  function choose(entry, { focus = true } = {}) {
    if (!entry) return;
    if (entry !== chosen) {
      chosen?.classList.remove("chosen");
      entry.classList.add("chosen");
      [chosen, chosenName] = [entry, nameOf(entry)];
      const { place, quote } = entry.dataset;
      documents.show(place ? { ...JSON.parse(place), quote } : null);
    }
    if (focus) (entry.querySelector("[data-form]:not([hidden]) [aria-invalid]") ?? entry).focus({ preventScroll: true });
    entry.scrollIntoView({ block: "nearest" });
  }

  function nextToCheck(entry) {
    const all = entries();
    const at = all.indexOf(entry);
    return [...all.slice(at + 1), ...all.slice(0, at)].find((each) => each.dataset.state === "open" && !each.querySelector(".htmx-request"));
  }

  function showForm(entry, name) {
    for (const form of entry.querySelectorAll("form")) form.hidden = form.dataset.form !== name;
    const form = entry.querySelector(`[data-form="${name}"]`);
    if (!form) return entry.focus();
    // What the program missed is usually on the page that the analyst has turned to.
    if (!entry.dataset.place && documents.shown) {
      form.elements.document.value = documents.shown;
      form.elements.page.value = documents.page;
    }
    const field = form.querySelector("select, input:not([type=hidden])");
    field.focus();
    field.select?.();
    entry.scrollIntoView({ block: "nearest" });
  }

  // Not on focus by the pointer: the entry would unfold, and move, between the press and the release.
  list.addEventListener("focusin", ({ target }) => target.matches(".entry:focus-visible") && choose(target, { focus: false }));

  list.addEventListener("click", ({ target }) => {
    const entry = target.closest(".entry");
    const button = target.closest("[data-opens], [data-closes]");
    if (button) showForm(entry, button.dataset.opens);
    else if (!target.closest("form, a")) choose(entry);
  });

  document.addEventListener("keydown", (event) => {
    if (!chosen || event.ctrlKey || event.metaKey || event.altKey) return;
    const form = event.target.closest("[data-form]");
    if (form && event.key === "Escape") return showForm(chosen, undefined);
    if (form && event.key === "Enter" && event.target.matches("select")) {
      event.preventDefault();
      return form.requestSubmit();
    }
    if (event.target.matches("input, select, textarea") || (event.key === "Enter" && event.target.matches("button, a, summary"))) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && !event.target.closest("#viewer")) {
      event.preventDefault();
      return choose(entries()[entries().indexOf(chosen) + step]);
    }
    const button = [...chosen.querySelectorAll("form:not([hidden]) [data-key]")].find((each) => each.dataset.key === event.key.toLowerCase());
    // A key that is held down must not confirm the whole list unread.
    if (!button || event.repeat) return;
    event.preventDefault();
    button.click();
  });

  // Moving on at once lets the analyst read the next fact while this one is saved. A refusal brings them back.
  list.addEventListener("htmx:beforeSend", ({ target, detail }) => {
    if (detail.requestConfig.parameters.do !== "reopen") choose(nextToCheck(target.closest(".entry")));
  });

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (detail.target.matches(".fact") && !detail.xhr.responseURL.endsWith(detail.requestConfig.path)) detail.shouldSwap = false;
  });

  // Answers can overtake one another, and a late one must not bring back an old count.
  let revision = 0;
  document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
    const stated = Number(detail.fragment.dataset.revision);
    if (stated < revision) detail.shouldSwap = false;
    else if (stated) revision = stated;
  });

  document.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (detail.requestConfig.verb !== "post") return;
    document.getElementById("no-answer").hidden = detail.xhr.status === 200 && detail.xhr.responseURL.endsWith(detail.requestConfig.path);
  });

  list.addEventListener("htmx:load", ({ target }) => {
    if (!target.matches(".fact")) return;
    const own = [...target.querySelectorAll(".entry")];
    const again = target.id === chosenName.fact ? (own.find((each) => each.dataset.document === chosenName.file) ?? own[0]) : null;
    choose(own.find((each) => "refused" in each.dataset) ?? again);
  });

  // The end of the reading reloads the page, which must wait while something is being typed.
  document.getElementById("reading-poll")?.addEventListener("htmx:beforeRequest", (event) => {
    if (list.querySelector("[data-form]:not([hidden]), .htmx-request")) event.preventDefault();
  });

  const linked = document.getElementById(location.hash.slice(1))?.querySelector(".entry");
  choose(linked ?? list.querySelector("[data-state=open]") ?? entries()[0]);
})();
