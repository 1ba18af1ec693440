// Draws a `Plot` (plots.py), whose positions are fractions of the plotting area from its bottom left corner.

#import "style.typ": *

#let plot-height = 36mm

#let marker(index, colour) = {
  let shapes = (
    circle(radius: 2pt, fill: colour),
    square(size: 3.6pt, fill: colour),
    polygon(fill: colour, (0pt, 2.6pt), (2.6pt, 0pt), (5.2pt, 2.6pt), (2.6pt, 5.2pt)),
    polygon(fill: colour, (0pt, 4.4pt), (2.4pt, 0pt), (4.8pt, 4.4pt)),
  )
  shapes.at(calc.rem(index, shapes.len()))
}

#let pen(trace) = (paint: rgb(trace.colour), thickness: 1.1pt, dash: if trace.style == "dashed" { "dashed" })

#let legend(plot) = for (index, trace) in plot.traces.enumerate() {
  box(inset: (right: 1em), {
    box(width: 11pt, height: 5pt, if trace.style == "bar" {
      rect(width: 100%, height: 100%, fill: rgb(trace.colour))
    } else {
      place(horizon, line(length: 100%, stroke: pen(trace)))
      place(center + horizon, marker(index, rgb(trace.colour)))
    })
    h(0.4em) + trace.name
  })
  sym.zws
}

#let zone-label(zone) = text(size: 7pt, zone.label)

#let area(plot, width) = {
  let at(x, y) = (x * width, (1 - y) * plot-height)
  let centred(x, y, body, anchor: center, shift: 0pt) = {
    let (dx, dy) = at(x, y)
    let offset = if anchor == center { 20mm } else if anchor == right { 40mm } else { 0mm }
    place(dx: dx - offset + shift, dy: dy - 5pt, box(width: 40mm, height: 10pt, align(anchor + horizon, body)))
  }
  let span(part, fill) = place(
    dx: part.left * width, dy: (1 - part.top) * plot-height,
    rect(width: (part.right - part.left) * width, height: (part.top - part.bottom) * plot-height, fill: rgb(fill)),
  )
  for zone in plot.zones { span(zone.span, zone.colour) }
  for tick in plot.ticks {
    let stroke = if tick.is_zero { 0.5pt + muted } else { 0.3pt + hairline }
    if tick.is_zero or plot.zones == () { place(line(start: at(0, tick.at), end: at(1, tick.at), stroke: stroke)) }
    centred(0, tick.at, tick.label, anchor: right, shift: -3pt)
  }
  for trace in plot.traces { for bar in trace.bars { span(bar, trace.colour) } }
  for (index, trace) in plot.traces.enumerate() {
    for run in trace.runs {
      for (start, end) in run.windows(2) { place(line(start: at(..start), end: at(..end), stroke: pen(trace))) }
      for point in run { centred(..point, marker(index, rgb(trace.colour))) }
    }
  }
  for zone in plot.zones {
    centred(1, zone.label_at, zone-label(zone), anchor: left, shift: 3pt)
  }
  for (x, y, label) in plot.at("outliers", default: ()) { centred(x, y, box(fill: white, outset: 1pt, label)) }
  for category in plot.categories { centred(category.at, -0.07, category.label) }
}

#let chart(plot) = block(breakable: false, width: 100%, {
  block(below: 0.7em, text(size: 9.5pt, weight: "semibold", plot.title) + h(0.5em) + text(size: 8pt, fill: muted, plot.unit))
  set text(size: 7.5pt, fill: muted)
  layout(room => {
    let gutter = calc.max(..plot.ticks.map(tick => measure(tick.label).width)) + 4pt
    let margin = calc.max(0pt, ..plot.zones.map(zone => measure(zone-label(zone)).width + 3pt))
    let width = room.width - gutter - margin
    pad(left: gutter, top: 3pt, bottom: 13pt, box(width: width, height: plot-height, area(plot, width)))
  })
  if plot.has_legend { block(above: 0.6em, legend(plot)) }
})
