// Colours, marks, bars, tables and formulas. Nothing here knows a language.

#let navy = rgb("#17375e")
#let grey = rgb("#58616b")
#let hairline = 0.4pt + rgb("#cfd5dc")
#let wash = rgb("#eef2f7")
#let amber-wash = rgb("#fff5df")
#let tones = (pass: rgb("#1f6f4a"), warn: rgb("#9c5700"), fail: rgb("#b3261e"))
#let tone(status) = tones.at(status, default: grey)

#let quiet(body) = text(size: 8pt, fill: grey, body)
#let code(body) = text(font: "DejaVu Sans Mono", size: 7.5pt, body)
#let caption(body) = text(size: 6.8pt, weight: "bold", tracking: 0.04em, fill: grey, upper(body))

// Each status has a shape of its own, so that a print in black and white loses nothing.
#let mark(status) = box(width: 9.5pt, text(
  font: "DejaVu Sans Mono",
  size: 8.5pt,
  weight: "regular",
  fill: tone(status),
  (pass: "✔", warn: "▲", fail: "✘").at(status, default: "○"),
))
#let verdict(status, word) = box(mark(status) + text(fill: tone(status), word))

// The tick is the limit. A bar that passes it runs on a little, however far over it is.
#let bar(use) = if use == none { quiet("–") } else {
  let (width, height) = (15mm, 5pt)
  box(width: width * 1.12, height: height, {
    place(rect(width: width, height: height, fill: luma(228)))
    let share = if use.share > 1.000001 { 1.12 } else { use.share }
    place(rect(width: width * share, height: height, fill: tone(use.status)))
    place(dx: width, dy: -1.5pt, line(angle: 90deg, length: height + 3pt, stroke: 0.6pt))
  })
  box(width: 10mm, align(right, use.text))
}

// A name, or (name, unit): a unit keeps its letter case.
#let header(title) = if type(title) == array [#caption(title.at(0)) \ #quiet(title.at(1))] else { caption(title) }

#let ruled(columns, align, headers, rows, pad: 2.9pt) = table(
  columns: columns,
  align: (x, y) => align.at(x) + if y == 0 { bottom } else { horizon },
  inset: (x, y) => (
    left: if x == 0 { 0pt } else { 4pt },
    right: if x == columns.len() - 1 { 0pt } else { 4pt },
    y: if y == 0 { 2.6pt } else { pad },
  ),
  stroke: (x, y) => (bottom: if y == 0 { 0.6pt + navy } else { hairline }),
  table.header(..headers.map(header)),
  ..rows.flatten().map(cell => table.cell(breakable: false, cell)),
)

// Lines of (mark, body) behind a coloured edge.
#let callout(lines, edge: tones.warn, fill: amber-wash) = if lines.len() > 0 {
  block(width: 100%, fill: fill, stroke: (left: 2pt + edge), inset: (x: 7pt, y: 5pt), grid(
    columns: (11pt, 1fr),
    row-gutter: 5.5pt,
    ..lines.flatten(),
  ))
}

#let formula(node) = {
  let (kind, ..operands) = node
  if kind == "number" { return math.upright(operands.at(0)) }
  if kind == "symbol" {
    let (name, index) = operands
    let letters = name.clusters().map(letter => $#symbol(letter)$).join()
    return if index == "" { letters } else { math.attach(letters, b: math.upright(index)) }
  }
  if kind == "call" {
    // A comma between arguments would read as a decimal mark.
    return $op(#operands.at(0)) lr((#operands.slice(1).map(formula).join($; thin$)))$
  }
  let parts = operands.map(formula)
  if kind == "+" { parts.join($+$) }
  else if kind == "*" { parts.join($times$) }
  else if kind == "/" { math.frac(..parts.map(part => math.display(part, cramped: true))) }
  else if kind == "^" { math.attach(parts.at(0), tr: parts.at(1)) }
  else if kind == "sqrt" { math.sqrt(..parts) }
  else { $lr((#parts.at(0)))$ }
}

// Each side is a box of its own, so a long equation breaks only before an equals sign.
#let equation(sides, results) = {
  set par(leading: 7pt, hanging-indent: 12pt)
  set text(top-edge: "bounds", bottom-edge: "bounds")
  let (first, ..others) = sides.map(formula)
  let pieces = (box($display(#first)$),) + others.map(side => box($display(= #side)$))
  par((pieces + results.map(result => box($=$ + h(0.28em) + strong(result)))).join(" "))
}
