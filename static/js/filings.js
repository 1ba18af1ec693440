// Files dropped anywhere on the page, or chosen with the button, are sent at once.
"use strict";

(() => {
  const form = document.querySelector("form.dropzone");
  if (!form) return;
  const input = form.elements.files;

  function show(state) {
    for (const line of form.querySelectorAll("[data-state]")) line.hidden = line.dataset.state !== state;
  }

  function send() {
    const files = [...input.files];
    if (!files.length) return;
    if (files.length > Number(form.dataset.mostFiles)) return show("too-many");
    if (files.some((file) => file.size > Number(form.dataset.mostMegabytes) * 2 ** 20)) return show("too-large");
    show("sending");
    form.submit();
  }

  input.addEventListener("change", send);
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    form.classList.remove("over");
    if ([...event.dataTransfer.items].some((item) => item.webkitGetAsEntry()?.isDirectory)) return show("folder");
    input.files = event.dataTransfer.files;
    send();
  });
  // Coming back must not show a sending that has ended, nor ignore the same file chosen again.
  window.addEventListener("pageshow", (event) => {
    if (!event.persisted) return;
    form.reset();
    show(null);
  });
})();
