// The first page, which stands alone.

#import "style.typ": *
#import "blocks.typ": draw

#let title(words) = block(
  width: 100%, above: 1.5em, below: 0.7em, inset: (bottom: 0.35em), stroke: (bottom: 0.5pt + hairline),
  text(size: 0.85em, weight: "semibold", fill: accent, tracking: 0.06em, upper(words)),
)

#let masthead(report) = {
  block(width: 100%, inset: (bottom: 0.55em), below: 1.3em, stroke: (bottom: 1.4pt + accent), grid(
    columns: (1fr, auto),
    align: bottom,
    text(size: 1.15em, weight: "semibold", fill: accent, tracking: 0.04em, upper(report.title)),
    text(fill: muted, report.reference + h(0.6em) + "·" + h(0.6em) + report.front.dated),
  ))
  let long-name = report.front.borrower.clusters().len() > 45
  block(below: 0.9em, text(size: if long-name { 1.5em } else { 2.2em }, weight: "semibold", report.front.borrower))
  block(above: 0.9em, text(fill: muted, report.front.identification))
}

#let banner(outcome, beside) = block(
  width: 100%, above: 1.3em, inset: (x: 1.2em, y: 1.05em),
  fill: tone(outcome.tone).wash, stroke: (left: 3.5pt + tone(outcome.tone).ink),
  grid(
    columns: (auto, 1fr), column-gutter: 2em, align: (horizon, horizon + right),
    stack(spacing: 0.7em, caption(outcome.label), text(
      size: 1.85em, weight: "semibold", fill: tone(outcome.tone).ink, outcome.value,
    )),
    beside.join(linebreak()),
  ),
)

#let key-figures(figures) = block(above: 1.3em, grid(
  columns: (1fr,) * figures.len(),
  stroke: (x, _) => if x > 0 { (left: 0.5pt + hairline) },
  inset: (x, y) => (left: if x > 0 { 0.9em } else { 0em }, right: 0.4em, top: if y > 0 { 0.65em } else { 0.15em }),
  ..figures.map(figure => caption(figure.label)),
  ..figures.map(figure => text(
    size: if figure.value.clusters().len() > 15 { 1.2em } else { 1.5em }, weight: "semibold", fill: if figure.tone == "" { ink } else { tone(figure.tone).ink }, figure.value,
  )),
  ..figures.map(figure => text(size: 0.85em, fill: muted, figure.note)),
))

#let signature(person) = {
  caption(person.label)
  v(2.3em)
  block(width: 100%, inset: (top: 0.45em), stroke: (top: 0.5pt + ink), {
    text(weight: "semibold", person.value)
    linebreak()
    text(size: 0.85em, fill: muted, person.note)
  })
}

#let upper-part(report) = {
  let front = report.front
  masthead(report)
  banner(front.outcome, front.beside_outcome)
  key-figures(front.figures)
  title(front.request.heading)
  let (pairs, half) = (front.request.pairs, calc.floor(front.request.pairs.len() / 2))
  let labelled = facts.with(label-width: 8.4em)
  block(below: 0.62em, labelled((front.purpose,)))
  block(above: 0.62em, grid(columns: (1fr, 1.3fr), column-gutter: 1.5em, labelled(pairs.slice(0, half)), labelled(pairs.slice(half))))
  for part in front.parts {
    title(part.heading)
    prose(part)
    remark(part.note)
  }
}

#let borrower(outline) = {
  title(outline.heading)
  if outline.rows == () { outline.conclusion } else { draw(outline) }
}

#let lower-part(front) = {
  for notice in front.notices {
    block(width: 100%, spacing: 0.5em, inset: (x: 0.8em, y: 0.55em), fill: wash, text(size: 0.9em, notice))
  }
  block(above: 1.5em, grid(columns: (1fr, 1fr), column-gutter: 3.5em, ..front.signatures.map(signature)))
}

// The type shrinks, within reason, until everything fits above the signatures. The outline of the borrower goes first.
#let front-page(report) = layout(room => {
  let (top, bottom) = (upper-part(report), lower-part(report.front))
  let with-outline = top + borrower(report.front.outline)
  let choices = (10.5pt, 10pt, 9.5pt).map(size => (size, with-outline))
  choices += (10pt, 9pt, 8pt, 7.5pt, 7pt).map(size => (size, top))
  let fits((size, body)) = measure(width: room.width, text(size: size, body + bottom)).height + 8pt <= room.height
  let chosen = choices.find(fits)
  // What fits no page runs on to the next, rather than over the signatures.
  if chosen == none { return text(size: 8pt, top + bottom) }
  text(size: chosen.first(), block(height: room.height, chosen.last() + v(1fr) + bottom))
})
