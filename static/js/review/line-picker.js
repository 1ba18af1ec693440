// The dialog in which a row is given its line.
"use strict";

class LinePicker {
  constructor(dialog) {
    this.dialog = dialog;
    this.words = dialog.querySelector("[name=words]");
    this.list = dialog.querySelector("[name=line]");
    this.words.addEventListener("input", () => this.narrow());
    this.words.addEventListener("keydown", (event) => this.step(event));
    this.list.addEventListener("dblclick", () => dialog.close("move"));
    this.list.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      dialog.close("move");
    });
  }

  static folded(text) {
    return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  }

  // Resolves to a line's key, to null for no line, or to undefined if the analyst gave up.
  ask(rowLabel, nearLine) {
    this.dialog.querySelector("[data-part=row]").textContent = rowLabel;
    this.words.value = this.dialog.returnValue = "";
    this.narrow();
    this.dialog.showModal();
    this.list.value = nearLine;
    this.near = this.list.selectedOptions[0]?.index ?? 0;
    this.list.selectedOptions[0]?.scrollIntoView({ block: "center" });
    return new Promise((resolve) => {
      const answers = () => ({ move: this.list.value || undefined, dismiss: null })[this.dialog.returnValue];
      this.dialog.addEventListener("close", () => resolve(answers()), { once: true });
    });
  }

  nameOf(line) {
    return line ? this.list.querySelector(`[value="${line}"]`).text : this.list.dataset.noLine;
  }

  offered() {
    return [...this.list.options].filter((option) => !option.hidden);
  }

  // Long- and short-term lines share their names, so of several matches the one nearest the row is proposed.
  narrow() {
    const words = LinePicker.folded(this.words.value).split(/\s+/);
    for (const option of this.list.options) {
      const text = LinePicker.folded(`${option.text} ${option.dataset.words}`);
      option.hidden = !words.every((word) => text.includes(word));
    }
    for (const group of this.list.children) group.hidden = !group.querySelector("option:not([hidden])");
    const distance = (option) => Math.abs(option.index - (this.near ?? 0));
    this.list.value = this.offered().sort((a, b) => distance(a) - distance(b))[0]?.value ?? "";
  }

  step(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const offered = this.offered();
    const next = offered[offered.indexOf(this.list.selectedOptions[0]) + step];
    if (next) this.list.value = next.value;
  }
}
