// The sections after the first page, block by block.

#import "style.typ": *
#import "chart.typ": chart

#let cell(content, strong) = {
  set text(weight: "semibold") if strong
  if content.tone == "" { content.text } else {
    text(fill: tone(content.tone).ink, tone-mark(content.tone) + sym.wj + h(0.35em) + sym.wj + content.text)
  }
}

#let data-table(data) = {
  set text(size: 9pt)
  let last = data.columns.len() - 1
  // A short table stays in one piece; a long one repeats its header.
  let letters = data.rows.map(row => row.cells.map(content => content.text.len()).sum()).sum(default: 0)
  block(breakable: data.rows.len() > 14 or letters > 1500, table(
    columns: data.columns.map(column => if column.share == 0 { auto } else { column.share * 1fr }),
    align: (x, y) => (if data.columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
    inset: (x, _) => (y: 0.42em, left: if x == 0 { 0em } else { 0.6em }, right: if x == last { 0em } else { 0.6em }),
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt + ink } else { 0.3pt + hairline }),
    table.header(..data.columns.map(column => text(size: 0.94em, weight: "semibold", fill: muted, column.heading))),
    ..data.rows.map(row => row.cells.map(content => cell(content, row.strong))).flatten(),
  ))
}

#let draw(part) = {
  if part.at("heading", default: "") != "" { heading(level: 2, part.heading) }
  if part.kind == "prose" {
    prose(part)
  } else if part.kind == "facts" {
    facts(part.pairs)
  } else if part.kind == "table" {
    data-table(part)
  } else if part.kind == "plots" {
    block(above: 1.4em, grid(
      columns: (1fr,) * calc.min(2, part.plots.len()), column-gutter: 2em, row-gutter: 1.6em, ..part.plots.map(chart),
    ))
  }
  remark(part.at("note", default: ""))
}

#let section(part) = {
  heading(level: 1, part.title)
  for block in part.blocks { draw(block) }
}
