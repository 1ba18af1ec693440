// The sections after the first page, block by block.

#import "style.typ": *
#import "chart.typ": chart

#let cell(content, strong) = {
  set text(weight: "semibold") if strong
  // Leading spaces indent all the lines of a label.
  let words = content.text.trim("\u{a0}", at: start)
  if content.tone == "" { pad(left: (content.text.len() - words.len()) * 0.13em, words) } else {
    text(fill: if content.tone == "neutral" { ink } else { tone(content.tone).ink }, tone-mark(content.tone) + sym.wj + h(0.35em) + sym.wj + content.text)
  }
}

#let data-table(data, padding, size) = {
  set text(size: size)
  let last = data.columns.len() - 1
  table(
    columns: data.columns.map(column => if column.share == 0 { auto } else { column.share * 1fr }),
    align: (x, y) => (if data.columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
    inset: (x, _) => (y: padding, left: if x == 0 { 0em } else { 0.6em }, right: if x == last { 0em } else { 0.6em }),
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt + ink } else { 0.3pt + hairline }),
    table.header(..data.columns.map(column => text(size: 0.94em, weight: "semibold", fill: muted, column.heading))),
    ..data.rows.map(row => row.cells.map(content => cell(content, row.strong))).flatten(),
  )
}

// A short table stays in one piece with what is said about it; a long one repeats its header.
#let is-short(data) = {
  let letters = data.rows.map(row => row.cells.map(content => content.text.len()).sum()).sum(default: 0)
  data.rows.len() <= 14 and letters <= 1500
}

#let draw(part, padding: 0.42em, size: 0.9em) = {
  if part.kind == "prose" {
    prose(part)
  } else if part.kind == "facts" {
    facts(part.pairs)
  } else if part.kind == "table" {
    return block(breakable: not is-short(part), {
      if part.conclusion != "" { block(sticky: true, part.conclusion) }
      data-table(part, padding, size)
      remark(part.note)
    })
  } else if part.kind == "plots" {
    block(above: 1.4em, grid(
      columns: (1fr,) * calc.min(2, part.plots.len()), column-gutter: 2em, row-gutter: 1.6em, ..part.plots.map(chart),
    ))
  }
  remark(part.at("note", default: ""))
}

#let section(part) = {
  heading(level: 1, part.title)
  for piece in part.blocks {
    if piece.at("heading", default: "") != "" { heading(level: 2, piece.heading) }
    draw(piece, padding: if part.is_annex { 0.32em } else { 0.42em })
  }
}
