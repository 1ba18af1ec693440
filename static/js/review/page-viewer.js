// The picture of the page, with a frame around the chosen figure and a magnified copy of it.
"use strict";

class PageViewer {
  static ZOOMS = [1, 1.5, 2, 3];

  constructor(pane, loupe, onPoint) {
    this.choice = pane.querySelector("select");
    this.window = pane.querySelector(".window");
    this.sheet = pane.querySelector(".sheet");
    this.loupe = loupe;
    // Pages are never cached by the browser, so each is fetched once and kept here.
    this.pictures = new Map();
    this.place = null;
    this.zoom = 0;
    this.choice.addEventListener("change", () => this.draw());
    for (const button of pane.querySelectorAll("[data-zoom]")) {
      button.addEventListener("click", () => this.zoomBy(Number(button.dataset.zoom)));
    }
    this.sheet.addEventListener("click", ({ clientX, clientY }) => {
      const { left, top, width, height } = this.sheet.getBoundingClientRect();
      onPoint(Number(this.choice.value), (clientX - left) / width, (clientY - top) / height);
    });
  }

  // `place` has a page and a box, in fractions of the page; `isFigure` is false where only its row is known.
  show(place, isFigure) {
    this.place = place?.page && place.box ? { ...place, isFigure } : null;
    if (place?.page && this.choice.querySelector(`[value="${place.page}"]`)) this.choice.value = place.page;
    this.draw();
  }

  zoomBy(step) {
    this.zoom = Math.min(Math.max(this.zoom + step, 0), PageViewer.ZOOMS.length - 1);
    this.sheet.style.width = `${100 * PageViewer.ZOOMS[this.zoom]}%`;
    this.draw();
  }

  picture() {
    const { value, dataset } = this.choice.selectedOptions[0];
    if (!this.pictures.has(value)) {
      const picture = Object.assign(new Image(), { alt: this.sheet.dataset.alt, src: dataset.url });
      picture.addEventListener("load", () => this.draw());
      picture.addEventListener("error", () => this.draw());
      this.pictures.set(value, picture);
    }
    return this.pictures.get(value);
  }

  draw() {
    const picture = this.picture();
    const isReady = picture.complete && picture.naturalWidth > 0;
    const place = isReady && this.place?.page === Number(this.choice.value) ? this.place : null;
    const [band, mark] = this.sheet.querySelectorAll("div");
    this.window.querySelector(".failed").hidden = isReady || !picture.complete;
    this.window.classList.toggle("loading", !picture.complete);
    if (!picture.isConnected) {
      this.sheet.querySelector("img")?.remove();
      this.sheet.prepend(picture);
    }
    band.hidden = !place;
    mark.hidden = this.loupe.hidden = !place?.isFigure;
    if (!place) return;
    const [left, top, right, bottom] = place.box;
    const percent = (fraction) => `${100 * fraction}%`;
    Object.assign(band.style, { top: percent(top), height: percent(bottom - top) });
    Object.assign(mark.style, { top: percent(top), height: percent(bottom - top), left: percent(left), width: percent(right - left) });
    this.bringIntoView((left + right) / 2, (top + bottom) / 2);
    if (place.isFigure) this.magnify(picture, place.box);
  }

  // The page stays still while the figure is well inside the window.
  bringIntoView(across, down) {
    const view = this.window;
    const x = across * this.sheet.offsetWidth - view.scrollLeft;
    const y = down * this.sheet.offsetHeight - view.scrollTop;
    if (x < 0.1 * view.clientWidth || x > 0.9 * view.clientWidth) view.scrollLeft += x - view.clientWidth / 2;
    if (y < 0.15 * view.clientHeight || y > 0.85 * view.clientHeight) view.scrollTop += y - view.clientHeight / 2;
  }

  magnify(picture, [left, top, right, bottom]) {
    const { naturalWidth, naturalHeight } = picture;
    const { width, height } = this.loupe;
    const scale = Math.min(width / (1.25 * (right - left) * naturalWidth), height / (1.7 * (bottom - top) * naturalHeight));
    const paint = this.loupe.getContext("2d");
    paint.clearRect(0, 0, width, height);
    paint.imageSmoothingQuality = "high";
    const x = width / 2 - (scale * naturalWidth * (left + right)) / 2;
    const y = height / 2 - (scale * naturalHeight * (top + bottom)) / 2;
    paint.drawImage(picture, x, y, scale * naturalWidth, scale * naturalHeight);
  }
}
