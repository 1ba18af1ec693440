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
  ..figures.map(figure => text(size: 0.85em, fill: muted, figure.note)),
))

#let signature(person) = {
  caption(person.label)
  v(1.2em)
  block(width: 100%, inset: (top: 0.45em), stroke: (top: 0.5pt + ink), {
    text(weight: "semibold", person.value)
    linebreak()
    text(size: 0.85em, fill: muted, person.note)
  })
}

#let compact = draw.with(padding: 0.3em)

#let client(front) = {
  let outline = if front.outline.rows != () { title(front.outline.heading) + compact(front.outline) }
  if front.client == none { return outline }
  let words = title(front.client.heading) + { set par(spacing: 0.7em); prose(front.client) + remark(front.client.note) }
  if outline == none { words } else { block(above: 1.4em, grid(columns: (1fr, 1fr), column-gutter: 1.8em, words, outline)) }
}

#let request(front) = {
  let labelled = facts.with(label-width: 9.4em)
  title(front.request.heading)
  if front.request.kind == "table" { compact(front.request) }
  block(above: 0.7em, below: 0.62em, labelled((front.purpose, ..front.request_facts)))
  if front.request.kind == "facts" {
    let (pairs, half) = (front.request.pairs, calc.floor(front.request.pairs.len() / 2))
    block(above: 0.62em, grid(columns: (1fr, 1.3fr), column-gutter: 1.5em, labelled(pairs.slice(0, half)), labelled(pairs.slice(half))))
  }
  for part in front.exposure {
    if part.heading != "" { title(part.heading) }
    compact(part)
  }
}

#let upper-part(report, parts) = {
  let front = report.front
  masthead(report)
  banner(front)
  key-figures(front.figures)
  client(front)
  request(front)
  for part in parts {
    block(above: 0.75em, below: 0em, width: 100%, inset: (top: 0.65em), stroke: (top: 0.5pt + hairline), grid(
      columns: (9.4em, 1fr), column-gutter: 0.8em, label-of(part.heading), prose(part) + remark(part.note),
    ))
  }
  if front.is_purpose_shortened or parts.any(part => part.note != "") [#metadata(none) <shortened>]
}

#let lower-part(front) = {
  for notice in front.notices {
    block(width: 100%, spacing: 0.5em, inset: (x: 0.8em, y: 0.55em), fill: wash, text(size: 0.9em, notice))
  }
  block(above: 1.1em, grid(columns: (1fr, 1fr), column-gutter: 3.5em, ..front.signatures.map(signature)))
}

// The type shrinks and the prose is cut, within reason, until everything fits above the signatures.
#let front-page(report) = layout(room => {
  let bottom = lower-part(report.front)
  let tops = (report.front.parts, ..report.front.shorter_parts).map(parts => upper-part(report, parts))
  let choices = ((10pt, tops.first()), (9.5pt, tops.first()))
  for top in tops { choices += (9pt, 8.5pt, 8pt).map(size => (size, top)) }
  choices += (7.5pt, 7pt).map(size => (size, tops.last()))
  let fits((size, body)) = measure(width: room.width, text(size: size, body + bottom)).height + 8pt <= room.height
  let chosen = choices.find(fits)
  // What fits no page runs on to the next, rather than over the signatures.
  if chosen == none { return text(size: 8pt, tops.last() + bottom) }
  text(size: chosen.first(), block(height: room.height, chosen.last() + v(1fr) + bottom))
})
