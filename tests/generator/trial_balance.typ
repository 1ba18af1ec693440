#let sheet = json(bytes(sys.inputs.sheet))
#let amounts = sheet.heads.at(0).len() - 2
#set page(paper: "a4", flipped: amounts > 4, margin: 14mm, numbering: "1")
#set text(font: sheet.font, size: if "Mono" in sheet.font { 7pt } else { 9pt }, lang: "cs")

#for line in sheet.title {
  block(line.join(h(1fr)))
}
#table(
  columns: (auto, 1fr) + (auto,) * amounts,
  align: (left, left) + (right,) * amounts,
  stroke: none,
  inset: (x: 6pt, y: 3pt),
  table.header(..sheet.heads.flatten().map(strong), table.hline()),
  ..sheet.rows.flatten().map(cell => cell.replace(regex("(\d) (\d)"), found => found.captures.join("\u{a0}"))),
)
