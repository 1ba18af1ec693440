#let notes = json(bytes(sys.inputs.notes))
#set text(font: notes.font, size: notes.size * 1pt, lang: notes.language, hyphenate: notes.justified)
#set par(justify: notes.justified)
#set page(paper: "a4", columns: notes.columns, numbering: "1", header: text(size: 0.85em, notes.header))
#show heading: set text(size: notes.size * 1.1pt)

#for block in notes.blocks {
  if block.kind == "heading" {
    heading(block.text)
  } else if block.kind == "table" {
    let count = block.rows.first().len()
    table(
      columns: (2fr, ..(1fr,) * (count - 1)),
      align: (column, row) => if column == 0 { left } else if row == 0 and notes.ruled { center } else { right },
      stroke: if notes.ruled { 0.4pt } else { none },
      inset: (x: 7pt, y: 4pt),
      ..block.rows.flatten().map(cell => par(justify: false, text(hyphenate: false, cell))),
    )
  } else if block.kind == "break" {
    pagebreak()
  } else {
    par(block.text)
  }
}
