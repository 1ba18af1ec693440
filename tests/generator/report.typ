#let report = json(bytes(sys.inputs.report))
#let style = report.style
#set page(paper: "a4", margin: (x: 14mm, y: 17mm), flipped: style.side_by_side, numbering: "1")
#set text(font: style.font, size: style.font_size * 1pt, hyphenate: false, lang: style.language)
#set par(leading: 0.45em)

#let rule = (
  thin: 0.5pt,
  thick: 1.1pt,
  dotted: (thickness: 0.6pt, dash: "densely-dotted"),
  grey: 0.5pt + luma(170),
).at(style.stroke)
#let is-negative = style.shading != none and style.shading < 100
#let alignments = (top: top, horizon: horizon, bottom: bottom, right: right, center: center)

#let header(data) = {
  let tall(words) = table.cell(rowspan: if data.parts == () { 1 } else { 2 }, align: center + horizon, strong(words))
  let wide(words, span) = table.cell(colspan: span, align: center, strong(words))
  let cells = (data.marker, data.name, ..data.extras).map(tall)
  if data.parts == () {
    cells += data.periods.map(tall)
  } else {
    cells += (wide(data.periods.first(), 3), wide(data.periods.last(), 1))
    cells += (..data.parts, data.parts.last()).map(words => wide(words, 1))
  }
  if style.headers == "statutory" and style.row_numbers != "none" and not style.note_column {
    let numbers = range(data.rows.first().amounts.len()).map(index => str(index + 1))
    cells += ("a", "b", "c", ..numbers).map(words => table.cell(align: center, words))
  }
  table.header(repeat: style.repeated_header, ..cells)
}

#let row(data) = {
  let fill = if data.is_total and style.shading != none { luma(style.shading) }
  let ink = if data.is_total and is-negative { white } else { black }
  let cell(words, across) = table.cell(
    fill: fill,
    breakable: false,
    align: across + alignments.at(style.row_align),
    text(fill: ink, weight: if data.is_total { "bold" } else { "regular" }, words),
  )
  if style.ruling == "totals" and data.is_total { (table.hline(stroke: rule),) }
  (cell(data.marker, left), cell(data.label, left))
  data.extras.map(words => cell(words, center))
  data.amounts.map(words => cell(words, alignments.at(style.amounts_align)))
}

#let statement(data) = context {
  let widest = calc.max(..data.rows.map(row => row.amounts).flatten().map(words => measure(strong(words)).width))
  let amount = calc.max(widest + 2 * style.padding * 1pt + 1pt, measure(strong("31.12.2000")).width + 9pt)
  block(width: 100% - (1 - style.label_width) * if data.parts == () { 100% } else { 30% }, table(
    columns: (auto, 1fr, ..data.extras.map(_ => auto), ..data.rows.first().amounts.map(_ => amount)),
    inset: (x: calc.max(2.5, style.padding) * 1pt, y: style.padding * 1pt),
    stroke: (
      x: if style.ruling in ("grid", "vertical") { rule },
      y: if style.ruling in ("grid", "horizontal") { rule },
    ),
    header(data),
    ..data.rows.map(row).flatten(),
  ))
}

#let prose(title) = {
  heading(title)
  for _ in range(3) { par(justify: true, report.prose * 3) }
}

#if style.within_report {
  prose("Výroční zpráva")
  pagebreak()
}
#for part in report.parts {
  pagebreak(weak: true)
  grid(
    columns: (1fr, 2fr, 1fr),
    [],
    align(center, text(size: 1.5em, strong(part.title)) + linebreak() + report.subtitle.join(linebreak())),
    report.company.join(linebreak()),
  )
  v(1em)
  if style.side_by_side and part.tables.len() == 2 {
    grid(columns: (1fr, 1fr), gutter: 5mm, ..part.tables.map(statement))
  } else {
    part.tables.map(statement).join(v(1.5em))
  }
  v(2em)
  report.closing
}
#if style.within_report {
  pagebreak()
  prose("Příloha v účetní závěrce")
  table(columns: 5, align: (left, right, right, right, right), ..report.note.flatten())
  par(report.prose)
}
