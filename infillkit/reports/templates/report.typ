// Sets the blocks of reports/blocks.py. They arrive as strings, and are never read as markup.
#let report = json(bytes(sys.inputs.report))
#let (ink, muted, blue, rule) = ("1f2933", "616e7c", "0072b2", "e4e7eb").map(rgb)

#set document(title: report.name, keywords: "infillkit report")
#set page(paper: "a4", margin: (x: 17mm, top: 17mm, bottom: 20mm), footer: context {
  set text(7pt, fill: muted)
  grid(columns: (1fr, auto), gutter: 8pt, report.name,
    [infillkit #report.version · #counter(page).display("1 / 1", both: true)])
})
#set text(font: "DejaVu Sans", size: 8pt, fill: ink)
#set table(stroke: (_, _) => (bottom: 0.4pt + rule), inset: (x: 4pt, y: 3.5pt))
#show heading.where(level: 1): it => block(above: 16pt, below: 8pt, width: 100%, sticky: true,
  inset: (bottom: 4pt), stroke: (bottom: 1.2pt + blue), text(11pt, it.body))
#show heading.where(level: 2): set text(9pt)
#pdf.attach("case.toml", bytes(report.case), mime-type: "application/toml", description: "The case file")

#let svg(source, ..size) = image(bytes(source), format: "svg", ..size)
#let small(body) = text(6.5pt, fill: muted, body)
#let digits = "0123456789abcdef".codepoints().enumerate().map(((n, c)) => (c, n)).to-dict()

#let card(it) = block(width: 100%, inset: 5pt, radius: 3pt, fill: rgb(if it.alarm { "fdf0ef" } else { "f3f6f9" }),
  stack(spacing: 4pt, text(7pt, it.title), text(11pt, strong(it.value)), if it.verdict == "" and it.key != "recommended" { small(it.note) } else { it.note }, small(it.record)))

#let step(it) = (
  [#it.title \ #small(it.source)],
  {
    box(baseline: it.drop * 0.6pt, svg(it.svg, height: it.height * 0.6pt))
    if it.numbers != "" { " = " + it.numbers }
    " "
    box(strong(if it.value == none { "has no solution" } else { "= " + it.value + " " + it.unit }))
  },
)

#for it in report.blocks {
  if it.kind == "title" {
    block(below: 7pt, text(17pt, strong(it.text)))
    block(text(fill: muted, it.subtitle))
  } else if it.kind == "section" {
    heading(level: 1, it.text)
  } else if it.kind == "heading" {
    heading(level: 2, it.text)
  } else if it.kind == "paragraph" {
    block(par(it.text))
  } else if it.kind == "small" {
    block(par(text(6.5pt, it.text)))
  } else if it.kind == "page end" {
    pagebreak(weak: true)
  } else if it.kind == "contents" {
    outline(title: none, depth: 1)
  } else if it.kind == "signing" {
    table(columns: (auto, 1.4fr, auto, 1fr, auto, 0.7fr), rows: auto, inset: (x: 4pt, y: 7pt), stroke: 0.4pt + muted,
      ..it.rows.flatten().enumerate().map(((n, cell)) => if calc.even(n) { text(fill: muted, cell) } else { cell }))
  } else if it.kind == "record" {
    block(sticky: true, text(fill: muted, emph(it.text)))
  } else if it.kind == "verbatim" {
    raw(it.text, block: true)
  } else if it.kind == "headlines" {
    let cell(one) = grid.cell(colspan: if one.verdict == "" and one.key != "recommended" { 1 } else { 3 }, card(one))
    grid(columns: (1fr, 1fr, 1fr), gutter: 4pt, ..it.cards.map(cell))
  } else if it.kind == "figures" {
    let total = it.images.map(image => image.width).sum()
    let scale = calc.min(0.62pt, 495pt / total)
    align(center, grid(columns: it.images.len(), align: horizon,
      ..it.images.map(image => svg(image.svg, width: image.width * scale))))
  } else if it.kind == "png" {
    let data = it.data.codepoints().chunks(2).map(((a, b)) => 16 * digits.at(a) + digits.at(b))
    align(center, image(bytes(data), width: 70%))
  } else if it.kind == "table" and it.rows.len() > 0 {
    let count = it.header.len()
    table(
      columns: range(count).map(index => if index == count - 1 and index not in it.numeric { 1fr } else { auto }),
      align: (index, _) => if index in it.numeric { right } else { left },
      table.header(..it.header.map(strong)), ..it.rows.flatten(),
    )
  } else if it.kind == "steps" and it.steps.len() > 0 {
    set table.cell(breakable: false)
    table(columns: (28%, 1fr), align: horizon, ..it.steps.map(step).flatten())
  } else if it.kind == "notes" and it.texts.len() > 0 {
    let look = if it.warning { (fill: rgb("fff8e8"), stroke: (left: 2.5pt + rgb("e69f00"))) } else { (:) }
    block(width: 100%, inset: 6pt, ..look, list(..it.texts))
  }
}
