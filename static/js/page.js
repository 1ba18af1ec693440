// Behaviour that every page shares: the dialog, menus, confirmations and self-submitting choices.
"use strict";

const dialog = document.getElementById("dialog");

document.addEventListener("click", (event) => {
  for (const menu of document.querySelectorAll("details.menu[open]")) {
    if (!menu.contains(event.target)) menu.open = false;
  }
  const link = event.target.closest("a[data-dialog]");
  if (link && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    htmx.ajax("GET", link.href, { target: "#dialog-body" });
  }
  if (event.target === dialog && isOutside(dialog, event)) dialog.close();
});

function isOutside(element, { clientX, clientY }) {
  const box = element.getBoundingClientRect();
  return clientX < box.left || clientX > box.right || clientY < box.top || clientY > box.bottom;
}

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  for (const menu of document.querySelectorAll("details.menu[open]")) menu.open = false;
});

// The server acts once on a form sent twice, but the browser would drop the first answer, which may be the only one
// with a new token or session. The form is free again after a while, in case the user stopped the loading.
const BUSY_MILLISECONDS = 10_000;
document.addEventListener("submit", (event) => {
  const form = event.target;
  const question = event.submitter?.dataset.confirm ?? form.dataset.confirm;
  if (form.ariaBusy || (question && !window.confirm(question))) event.preventDefault();
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  form.ariaBusy = "true";
  setTimeout(() => (form.ariaBusy = null), BUSY_MILLISECONDS);
});
window.addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[aria-busy]")) form.ariaBusy = null;
});

document.addEventListener("change", (event) => {
  if (event.target.closest("[data-autosubmit]")) event.target.form?.requestSubmit();
});

document.addEventListener("htmx:afterSwap", (event) => {
  if (event.target.id !== "dialog-body") return;
  if (!dialog.open) dialog.showModal();
  dialog.querySelector(".close").focus();
});

// A poll that goes on while its page reloads would restart the reload, for ever if the page is slower than the poll.
let isReloading = false;
document.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  isReloading ||= detail.xhr.getAllResponseHeaders().includes("hx-refresh: true");
});
document.addEventListener("htmx:beforeRequest", (event) => isReloading && event.preventDefault());
window.addEventListener("pageshow", () => (isReloading = false));

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  document.getElementById("connection-lost").hidden = detail.xhr.status > 0 && detail.xhr.status < 500;
  document.getElementById("session-ended").hidden = detail.xhr.status !== 401;
});

// The token is read afresh, since a new login in another tab changes it.
document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRFToken"] = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
});

document.querySelector("[aria-invalid='true']")?.focus();
