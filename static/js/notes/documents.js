// The documents of a period, one at a time: a scan or a PDF as pictures, a Word file as text.
"use strict";

class TextViewer {
  constructor(pane) {
    this.choice = pane.querySelector("select");
    this.window = pane.querySelector(".window");
    this.choice.addEventListener("change", () => this.show(null));
  }

  async show(place) {
    if (place?.page) this.choice.value = place.page;
    const url = this.choice.selectedOptions[0]?.dataset.url;
    if (!url) return;
    const phrase = place?.quote ? `"${place.quote.replace(/["„“”…]/g, "").slice(0, 190)}"` : "";
    const asked = (this.latest = `${url}?${new URLSearchParams({ q: phrase })}`);
    const answer = await fetch(asked, { headers: { "HX-Request": "true" } });
    const page = await answer.text();
    if (asked !== this.latest || !answer.ok || answer.redirected) return;
    this.window.innerHTML = page;
    this.window.querySelector("mark")?.scrollIntoView({ block: "center" });
  }
}

class DocumentViewer {
  constructor(root) {
    this.panes = new Map([...(root?.children ?? [])].map((pane) => [pane.dataset.document, pane]));
    this.viewers = new Map();
    for (const [id, pane] of this.panes) {
      const hasPictures = pane.querySelector(".sheet");
      this.viewers.set(id, hasPictures ? new PageViewer(pane, document.createElement("canvas"), () => {}) : new TextViewer(pane));
      pane.querySelector("[name=document]")?.addEventListener("change", ({ target }) => this.show({ document: target.value }));
    }
    this.shown = this.panes.keys().next().value;
  }

  // Without a place, the page stays and its mark goes.
  show(place) {
    const isHere = this.panes.has(String(place?.document));
    if (isHere) this.shown = String(place.document);
    for (const [id, pane] of this.panes) {
      pane.hidden = id !== this.shown;
      const choice = pane.querySelector("[name=document]");
      if (choice) choice.value = this.shown;
    }
    this.viewers.get(this.shown)?.show(isHere ? place : null, true);
  }

  get page() {
    return this.viewers.get(this.shown)?.choice.value ?? "";
  }
}
