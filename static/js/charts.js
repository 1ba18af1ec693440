// Draws each chart when it comes into view. Plotly is fetched once, and only by a page that has a chart.
"use strict";
{
  const { plotly: plotlyAddress, stylesheets } = document.currentScript.dataset;
  const NARROW = 520;
  let plotlyLoaded;

  function loadPlotly() {
    plotlyLoaded ??= new Promise((resolve) => {
      // Finding these markers, Plotly adds no inline stylesheet; components.css has the rules that it needs.
      const markers = stylesheets.split(" ").map((id) => Object.assign(document.createElement("meta"), { id, className: "no-inline-styles" }));
      const script = Object.assign(document.createElement("script"), { src: plotlyAddress, onload: resolve });
      document.head.append(...markers, script);
    });
    return plotlyLoaded;
  }

  async function draw(plot) {
    await loadPlotly();
    // A task for each chart, so that the page answers clicks between them.
    await new Promise((resolve) => setTimeout(resolve));
    if (plot.dataset.drawn) return;
    plot.dataset.drawn = "true";
    const { data, layout, on_phone: onPhone } = JSON.parse(plot.dataset.figure);
    if (onPhone.polar && plot.clientWidth < NARROW) {
      Object.assign(layout, onPhone);
      plot.parentElement.querySelector(".rays").hidden = false;
    }
    await Plotly.newPlot(plot, data, layout, { displayModeBar: false, responsive: true });
  }

  // A chart inside a closed <details> has no size yet; a size is what says that it can be drawn.
  const sizes = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      if (contentRect.width > 0) {
        sizes.unobserve(target);
        draw(target);
      }
    }
  });

  function watchCharts() {
    for (const plot of document.querySelectorAll("[data-figure]:not([data-drawn])")) sizes.observe(plot);
  }

  // After the load event, so that the page is usable before Plotly has been parsed.
  window.addEventListener("load", watchCharts);
  document.addEventListener("htmx:afterSettle", watchCharts);
}
