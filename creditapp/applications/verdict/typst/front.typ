// The first page, which stands alone.

#import "style.typ": *
#import "blocks.typ": draw

#let label-of(words) = text(size: 0.85em, weight: "semibold", fill: accent, tracking: 0.06em, upper(words))

#let title(words) = block(
  width: 100%, above: 1.15em, below: 0.55em, inset: (bottom: 0.3em), stroke: (bottom: 0.5pt + hairline),
  label-of(words),
)

#let masthead(report) = {
  block(width: 100%, inset: (bottom: 0.55em), below: 1.1em, stroke: (bottom: 1.4pt + accent), grid(
    columns: (1fr, auto),
    align: bottom,
    text(size: 1.15em, weight: "semibold", fill: accent, tracking: 0.04em, upper(report.title)),
    text(fill: muted, report.reference + h(0.6em) + "·" + h(0.6em) + report.front.dated),
  ))
  let long-name = report.front.borrower.clusters().len() > 45
  block(below: 0.9em, text(size: if long-name { 1.4em } else { 1.9em }, weight: "semibold", report.front.borrower))
  block(above: 0.9em, grid(
    columns: (1fr, auto), column-gutter: 2em,
    text(fill: muted, report.front.identification), text(fill: muted, report.front.beside_outcome.join(" · ")),
  ))
}

#let banner(front) = {
  let answers = (front.outcome, ..front.recommendations)
  let answer(figure, size) = text(
    size: size, weight: "semibold", fill: if figure.tone == "" { muted } else { tone(figure.tone).ink }, figure.value,
  )
  block(
    width: 100%, above: 1.1em, inset: (x: 1.1em, y: 0.85em),
    fill: tone(front.outcome.tone).wash, stroke: (left: 3.5pt + tone(front.outcome.tone).ink),
    grid(
      columns: (auto,) * answers.len() + (1fr,), column-gutter: 2em, row-gutter: 0.6em, align: bottom,
      ..answers.map(figure => caption(figure.label)), none,
      answer(front.outcome, 1.55em), ..front.recommendations.map(figure => answer(figure, 1.15em)),
    ),
  )
}

#let key-figures(figures) = block(above: 1.1em, grid(
  columns: (1fr,) * figures.len(),
  stroke: (x, _) => if x > 0 { (left: 0.5pt + hairline) },
  inset: (x, y) => (left: if x > 0 { 0.9em } else { 0em }, right: 0.4em, top: if y > 0 { 0.65em } else { 0.15em }),
  ..figures.map(figure => caption(figure.label)),
  ..figures.map(figure => text(
    size: if figure.value.clusters().len() > 15 { 1.15em } else { 1.35em }, weight: "semibold", fill: if figure.tone == "" { ink } else { tone(figure.tone).ink }, figure.value,
  )),
  ..figures.map(figure => text(size: 0.9em, fill: muted, figure.note)),
))

#let signature(person) = {
  caption(person.label)
  v(0.7em)
  block(width: 100%, inset: (top: 0.45em), stroke: (top: 0.5pt + ink), {
    text(weight: "semibold", person.value) + h(0.6em) + text(size: 0.9em, fill: muted, person.note)
  })
}

#let compact = draw.with(padding: 0.32em, size: 1em)
#let label-width = 10.4em

#let client(front) = {
  let outline = if front.outline.rows != () { title(front.outline.heading) + compact(front.outline) }
  if front.client == none { return outline }
  let words = title(front.client.heading) + { set par(spacing: 0.8em); prose(front.client) }
  // A long table has long labels too, and takes the whole width.
  if outline == none or front.outline.rows.len() > 9 { words + outline } else { block(above: 1.4em, grid(columns: (1fr, 1.16fr), column-gutter: 1.6em, words, outline)) }
}

#let request(front) = {
  title(front.request.heading)
  compact(front.request)
  if front.request_facts != () { block(above: 0.7em, facts(front.request_facts, label-width: label-width)) }
  if front.exposure != none { block(above: 0.9em, compact(front.exposure)) }
}

#let upper-part(report) = {
  masthead(report)
  banner(report.front)
  key-figures(report.front.figures)
  client(report.front)
  request(report.front)
  for name in report.front.shortened_facts [#metadata(name) <shortened>]
}

#let grounds(parts) = for (index, part) in parts.enumerate() {
  let name = label-of(part.heading) + if part.note != "" { linebreak() + text(size: 0.9em, fill: muted, part.note) }
  block(
    above: 0.7em, below: 0em, width: 100%, inset: (top: 0.6em), stroke: (top: if index > 0 { 0.5pt + hairline }),
    grid(columns: (label-width, 1fr), column-gutter: 0.8em, name, prose(part)),
  )
  if part.note != "" [#metadata(part.heading) <shortened>]
}

#let lower-part(front) = {
  if front.notices != () {
    block(width: 100%, above: 0.9em, inset: (x: 0.8em, y: 0.55em), fill: wash, text(size: 0.92em, front.notices.join(" ")))
  }
  block(above: 1em, grid(columns: (1fr, 1fr), column-gutter: 3.5em, ..front.signatures.map(signature)))
}

// The type stays readable: below 9 pt, it is the prose that gives way.
#let front-page(report) = layout(room => {
  let (top, bottom) = (upper-part(report), lower-part(report.front))
  let height(size, body) = measure(width: room.width, text(size: size, body)).height
  let lengths = report.front.parts.map(grounds)
  for (size, choices) in ((10pt, lengths.slice(0, 1)), (9.5pt, lengths.slice(0, 1)), (9pt, lengths)) {
    let free = room.height - height(size, top + bottom) - 1.2 * size
    let chosen = choices.find(middle => height(size, middle) <= free)
    if chosen != none { return text(size: size, block(height: room.height, top + chosen + v(1fr) + bottom)) }
  }
  // What fits no page runs on to the next, rather than over the signatures.
  text(size: 9pt, top + lengths.last() + bottom)
})
