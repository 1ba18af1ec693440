// Brings the first marked word into view, once the picture has given the page its height.
"use strict";

window.addEventListener("load", () => {
  const mark = document.querySelector(".marked-page rect, .page-text mark");
  if (mark?.getBoundingClientRect().bottom > 0.85 * innerHeight) mark.scrollIntoView({ block: "center" });
});
