// Saves each point of the memo as it is typed. A point that a colleague has changed meanwhile waits for a choice.
"use strict";

(() => {
  const memo = document.querySelector(".memo");
  if (!memo) return;
  const PAUSE_MILLISECONDS = 900;
  const RETRY_MILLISECONDS = 8000;
  const unsaved = new Set();
  const timers = new Map();
  // A point's saves go one after another, since each needs the version that the one before it made.
  const queues = new Map();
  // The colleague's version of each point in conflict.
  const conflicts = new Map();

  const part = (form, name) => form.querySelector(`[data-${name}]`);

  function bodyOf(form) {
    const body = new URLSearchParams(new FormData(form));
    body.delete("csrfmiddlewaretoken");
    return body;
  }

  function save(form, action) {
    clearTimeout(timers.get(form));
    const done = (queues.get(form) ?? Promise.resolve()).then(() => conflicts.has(form) || send(form, action));
    queues.set(form, done);
    return done;
  }

  function saveLater(form, milliseconds, action) {
    clearTimeout(timers.get(form));
    timers.set(form, setTimeout(() => save(form, action), milliseconds));
  }

  async function send(form, action) {
    const typed = bodyOf(form).toString();
    try {
      const response = await fetch(form.getAttribute("action"), {
        method: "POST",
        body: new URLSearchParams(`${typed}&action=${action}`),
        headers: { Accept: "application/json", "X-CSRFToken": document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] },
        redirect: "error",
      });
      const answer = await response.json();
      if (response.ok) accept(form, answer, typed === bodyOf(form).toString());
      else refuse(form, answer);
    } catch {
      refuse(form, { error: memo.dataset.failed });
      saveLater(form, RETRY_MILLISECONDS, action);
    }
  }

  function accept(form, answer, isLatest) {
    form.elements.seen.value = answer.version;
    part(form, "refusal").hidden = true;
    if (!answer.needs_check) part(form, "check")?.remove();
    part(form, "restore")?.toggleAttribute("hidden", !answer.is_reworded);
    if (answer.next && form.classList.replace("new", "added")) form.insertAdjacentHTML("afterend", answer.next);
    if (!isLatest) return;
    settle(form);
    part(form, "status").textContent = memo.dataset.saved;
  }

  function settle(form) {
    unsaved.delete(form);
    form.dispatchEvent(new Event("settled", { bubbles: true }));
  }

  function refuse(form, { error, theirs, version }) {
    if (version) conflicts.set(form, version);
    part(form, "status").textContent = "";
    part(form, "error").textContent = error;
    part(form, "theirs").textContent = theirs ?? "";
    part(form, "conflict").hidden = !version;
    part(form, "refusal").hidden = false;
  }

  function noteTyping(form) {
    unsaved.add(form);
    if (!conflicts.has(form)) part(form, "status").textContent = memo.dataset.saving;
    saveLater(form, PAUSE_MILLISECONDS, "type");
  }

  memo.addEventListener("input", ({ target }) => noteTyping(target.form));
  memo.addEventListener("change", ({ target }) => save(target.form, "finish"));

  memo.addEventListener("submit", async (event) => {
    const { target: form, submitter } = event;
    event.preventDefault();
    event.stopPropagation();
    if (submitter?.dataset.confirm && !window.confirm(submitter.dataset.confirm)) return;
    if (submitter?.matches("[data-overwrite]") && conflicts.has(form)) {
      form.elements.seen.value = conflicts.get(form);
      conflicts.delete(form);
    }
    await save(form, submitter?.value || "finish");
    if (submitter?.value === "restore" && part(form, "refusal").hidden) location.reload();
  });

  // Enter in a one-line field would press the form's first button, which may be a hidden one.
  memo.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    save(event.target.form, "finish");
  });

  memo.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-yield]")) return;
    settle(target.form);
    location.reload();
  });

  // A link waits for the last words to be saved, so that the next page shows them.
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]");
    if (!link || !unsaved.size || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    await Promise.all([...unsaved].map((form) => save(form, "finish")));
    location.assign(link.href);
  });
  window.addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());

  // What typed-work.js has brought back is not saved yet.
  for (const field of memo.querySelectorAll("textarea, [type=text]")) {
    if (field.value !== field.defaultValue) noteTyping(field.form);
  }
})();
