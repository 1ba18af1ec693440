// Lays out a `Document` (document.py). Its words arrive as JSON strings, which Typst never reads as markup.

#import "style.typ": *
#import "front.typ": front-page
#import "blocks.typ": section

#let report = json(bytes(sys.inputs.document))

#set document(title: report.title + " " + report.reference + ", " + report.front.borrower)
#set text(font: "Libertinus Serif", size: 10pt, fill: ink, lang: report.language, number-width: "tabular")
#set par(leading: 0.55em, spacing: 0.85em)
#set smartquote(enabled: false)

#let short-name = {
  let letters = report.front.borrower.clusters()
  if letters.len() > 70 { letters.slice(0, 68).join() + "…" } else { report.front.borrower }
}

#set page(
  paper: "a4",
  margin: (x: 18mm, top: 17mm, bottom: 17mm),
  header: context if here().page() > 1 {
    set text(size: 8pt, fill: muted)
    grid(columns: (1fr, auto), column-gutter: 2em, short-name, report.title + " " + report.reference)
  },
  footer: context {
    set text(size: 8pt, fill: muted)
    grid(columns: (1fr, auto), column-gutter: 2em, report.footer, counter(page).display("1 / 1", both: true))
  },
  background: if report.watermark != "" {
    let size = calc.min(120pt, 850pt / report.watermark.clusters().len())
    rotate(-52deg, text(size: size, weight: "bold", tracking: 0.08em, fill: luma(240), upper(report.watermark)))
  },
)

#set heading(numbering: (..levels) => if levels.pos().len() == 1 { numbering("1", ..levels) })
#show heading.where(level: 1): it => block(
  width: 100%, above: 2em, below: 0.9em, inset: (bottom: 0.4em), stroke: (bottom: 0.7pt + accent), sticky: true,
  text(size: 13.5pt, weight: "semibold", fill: accent, counter(heading).display() + h(0.7em) + it.body),
)
#show heading.where(level: 2): it => block(
  above: 1.4em, below: 0.7em, sticky: true, text(size: 10.5pt, weight: "semibold", it.body),
)

#front-page(report)
#pagebreak(weak: true)
#for part in report.sections.filter(part => not part.is_annex) {
  context {
    let cut = query(<shortened>).map(mark => mark.value)
    let blocks = part.blocks.filter(piece => not part.only_if_shortened or piece.heading in cut)
    if blocks != () { section((..part, blocks: blocks)) }
  }
}

#let annexes = report.sections.filter(part => part.is_annex)
#if annexes != () {
  pagebreak(weak: true)
  counter(heading).update(0)
  set heading(numbering: (..levels) => if levels.pos().len() == 1 { report.annex_word + " " + numbering("A", ..levels) })
  set text(size: 9.5pt)
  for part in annexes { section(part) }
}
