// The look shared by the first page, the sections and the charts.

#let ink = rgb("#1b2430")
#let muted = rgb("#56606e")
#let hairline = rgb("#cfd5dd")
#let wash = rgb("#f3f5f8")
#let accent = rgb("#1d4f91")

#let tones = (
  good: (ink: rgb("#17623a"), wash: rgb("#e3f3e8")),
  watch: (ink: rgb("#7a5200"), wash: rgb("#fdf3d7")),
  bad: (ink: rgb("#a3271c"), wash: rgb("#fbe5e2")),
  neutral: (ink: accent, wash: wash),
)
#let tone(name) = tones.at(name, default: tones.neutral)

// Each tone has its own shape, so that a black-and-white copy says the same.
#let tone-mark(name) = {
  let fill = tone(name).ink
  box(baseline: 0.02em, width: 0.62em, align(center, {
    if name == "good" { circle(radius: 0.26em, fill: fill) }
    else if name == "watch" { polygon(fill: fill, (0em, 0.3em), (0.3em, 0em), (0.6em, 0.3em), (0.3em, 0.6em)) }
    else if name == "bad" { polygon(fill: fill, (0em, 0em), (0.6em, 0em), (0.3em, 0.54em)) }
    else { circle(radius: 0.23em, stroke: 0.5pt + muted) }
  }))
}

#let caption(words) = text(size: 0.78em, fill: muted, tracking: 0.05em, upper(words))

// Items without a tone are conditions, which people refer to by number.
#let prose(part) = {
  for paragraph in part.paragraphs { par(paragraph) }
  for (index, item) in part.items.enumerate(start: 1) {
    let mark = if item.tone == "" { numbering("1.", index) } else { tone-mark(item.tone) }
    block(spacing: 0.65em, grid(columns: (1.6em, 1fr), mark, item.text))
  }
}

#let remark(words) = if words != "" { block(above: 0.8em, text(size: 0.85em, fill: muted, words)) }

#let facts(pairs, label-width: 34%) = grid(
  columns: (label-width, 1fr),
  column-gutter: 0.8em,
  row-gutter: 0.62em,
  ..pairs.map(((name, value)) => (text(fill: muted, name), value)).flatten(),
)
