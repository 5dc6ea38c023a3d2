// The look of the PDF. It walks document.json, the tree of booklet/render/document.py.

#let data = json("document.json")
#let frame = data.frame

#let ink = rgb("#1b2733")
#let navy = rgb("#14406b")
#let muted = rgb("#5a6673")
#let hairline = 0.35pt + rgb("#c5ccd3")
#let tones = (
  "": (ink: navy, wash: rgb("#eef2f6")),
  muted: (ink: muted, wash: rgb("#f1f3f5")),
  pass: (ink: rgb("#1a7042"), wash: rgb("#e6f3eb")),
  fail: (ink: rgb("#b3261e"), wash: rgb("#fbe9e7")),
  unknown: (ink: rgb("#7d5200"), wash: rgb("#fdf2d5")),
)
#let zone-washes = (green: rgb("#cfe9d8"), amber: rgb("#fdeab4"), red: rgb("#f5c9c4"), unknown: rgb("#e3e6e9"))
#let aligns = (left: left, center: center, right: right)
#let bold(body) = text(weight: 600, body)
#let figure-with-unit = regex("[\\d.,]*\\d (m|s|t)\\b")

#let anchors = data.blocks.filter(node => node.type == "Heading" and node.anchor != "").map(node => "#" + node.anchor)
#let linked(target, body) = {
  if target in anchors { link(label(target.slice(1)), body) }
  else if target == "" or target.starts-with("#") { body }
  else { link(target, text(fill: navy, underline(body))) }
}

// Page furniture

#set document(title: frame.vessel + " · " + frame.title, author: if frame.author == "" { () } else { frame.author })
#set text(font: "Source Sans 3", size: 10pt, fill: ink, lang: frame.language, hyphenate: false)
#set par(leading: 0.6em, spacing: 0.95em)
#set block(spacing: 1.1em)
#set list(indent: 2pt, body-indent: 7pt, spacing: 0.8em, marker: text(fill: navy, "•"))
#set enum(indent: 2pt, body-indent: 7pt, spacing: 0.8em)

#let alarm = if frame.alarm != "" {
  box(fill: tones.at(frame.tone).ink, inset: (x: 6pt), outset: (y: 3.5pt), text(fill: white, size: 9pt, tracking: 0.4pt, bold(frame.alarm)))
}
// The section that runs on from the page before, so that a table that does has a title.
#let running-section = context {
  let page = here().page()
  let sections = heading.where(bookmarked: true)
  let (last, next) = (query(sections.before(here())).at(-1, default: none), query(sections.after(here())).at(0, default: none))
  let starts-anew = next != none and next.location().page() == page and next.location().position().y < 30mm
  if last != none and last.numbering != none and not starts-anew [ · #last.supplement #box(height: 0.66em, clip: true, outset: (y: 0.3em), last.body)]
}
// The guide has its own title.
#let is-guide-alone = data.blocks.map(node => node.type) == ("GuideSheet",)
#set page(
  paper: if frame.paper == "letter" { "us-letter" } else { "a4" },
  margin: (x: 18mm, top: 22mm, bottom: 19mm),
  header-ascent: 6mm,
  header: {
    set text(size: 8.5pt, fill: muted)
    grid(columns: (1fr, auto), align: bottom, inset: (bottom: 5pt), stroke: (bottom: hairline),
      if not is-guide-alone [#bold(frame.vessel) · #frame.title#running-section], alarm)
  },
  footer: context {
    set text(size: 8pt, fill: muted)
    let (word, of) = frame.page_words
    [#frame.stamp #h(1fr) #word #here().page() #of #counter(page).final().first()]
  },
)

#show heading: set text(fill: navy, weight: 600, size: 10.5pt)
#show heading: set block(above: 1.45em, below: 0.75em)
#show heading.where(level: 2): set text(size: 13pt)
#show heading.where(level: 1): set text(size: 20pt)
#show heading.where(level: 1): set block(below: 0.8em)
// Contents that are a little too long for one page are set closer.
#let entries = data.blocks.filter(node => node.type == "Heading" and node.level <= 2).len()
#let closeness = if 48 < entries and entries <= 64 { 0.66 } else { 1 }
#show outline.entry: it => {
  let strong = it.level == 1
  let number = it.element.supplement
  set text(size: 9.5pt, weight: if strong { 600 } else { 400 }, fill: if strong { navy } else { ink })
  block(above: closeness * if strong { 1.1em } else { 0.58em }, below: 0pt, link(it.element.location(), grid(
    columns: (26pt, 1fr, 18pt), align: (left, left, right + bottom),
    number, [#it.body() #if not strong { box(width: 1fr, text(fill: muted, repeat(".", gap: 2.5pt))) }], it.page(),
  )))
}

// Blocks

#let run(node) = {
  let body = node.text
  if node.code { body = text(font: "DejaVu Sans Mono", size: 0.85em, body) }
  if node.emphasis { body = emph(body) }
  if node.strong { body = bold(body) }
  linked(node.link, body)
}

#let has-guide = data.blocks.filter(node => node.type == "GuideSheet").len() == 1
#let cell(node) = {
  if type(node) == str { return node }
  if "#" + node.page_of in anchors {
    // The guide itself is on the page after its heading.
    let target = if node.page_of == "guide" and has-guide { <guide-sheet> } else { label(node.page_of) }
    return link(target, context [#lower(frame.page_words.first()) #locate(target).page()])
  }
  let body = linked(node.link, node.text)
  if node.tone != "" {
    body = text(fill: tones.at(node.tone).ink, weight: if node.tone == "muted" { 400 } else { 600 }, body)
  }
  if node.pad > 0 { body = [#body#h(0.497em * node.pad)] }
  if node.note != "" { body = [#body \ #text(size: 0.88em, fill: muted, node.note)] }
  if node.span > 1 { table.cell(colspan: node.span, body) } else { body }
}

#let draw-table(node) = {
  let (size, padding) = (plain: (9pt, 3.9pt), dense: (8pt, 2.9pt), figures: (7.5pt, 1.7pt), form: (9pt, 6.6pt)).at(node.style)
  let is-form = node.style == "form"
  let head = ()
  if node.caption != "" {
    head.push(table.cell(colspan: node.columns.len(), align: left, stroke: none, inset: (x: 0pt, top: 2pt, bottom: 5pt),
      text(size: 10pt, fill: navy, bold(node.caption))))
  }
  if node.has_header {
    let has-units = node.columns.any(column => column.unit != "")
    head += node.columns.map(column => table.cell(
      fill: tones.at("").wash,
      align: aligns.at(column.align) + bottom,
      inset: (x: if size < 9pt { 2pt } else { 3.5pt }, y: 4pt),
      [#bold(column.title)#if has-units [\ #text(fill: muted, column.unit + "\u{200b}")]],
    ))
  }
  let body = ()
  for row in node.rows {
    let cells = row.cells.map(cell)
    body += if row.is_total { (table.hline(stroke: 0.6pt + navy), ..cells.map(bold)) } else { cells }
  }
  set text(size: size)
  set par(leading: 0.45em)
  // A short table stays whole. A long one repeats its header on each page.
  block(breakable: not node.stays_whole, table(
    columns: node.columns.map(column => column.width * 1fr),
    align: node.columns.map(column => aligns.at(column.align)),
    inset: (x: if size < 9pt { 2pt } else { 3.5pt }, y: padding),
    stroke: if is-form { 0.4pt + muted } else { (x: none, y: hairline) },
    ..if head != () { (table.header(..head, table.hline(stroke: 0.6pt + navy)),) },
    ..body,
  ))
}

#let picture(node, ..size) = image(node.content, alt: node.alt, ..size)

#let draw-figure(node) = block(breakable: node.caption.len() > 600, width: 100%, {
  if node.is_ours { picture(node, width: 100%) } else {
    // A plan fills the page's width, unless it is so tall that it must fit the height instead.
    layout(room => {
      let natural = measure(picture(node))
      let width = calc.min(room.width, 600pt * (natural.width / natural.height), 4 * natural.width)
      align(center, picture(node, width: width))
    })
  }
  if node.caption != "" { block(above: 0.6em, text(size: 8.5pt, fill: muted, node.caption)) }
})

#let unbroken(body) = {
  show regex("[\\d.,]*\\d (t|kg|lb|LT|m|ft)\\b"): box
  body
}

// Figures side by side, each under its label.
#let big-figures(figures, size, ..style) = grid(
  columns: figures.map(_ => 1fr), align: center + bottom, ..style,
  ..figures.map(figure => figure.label),
  ..if figures.any(figure => figure.value != "") { figures.map(figure => text(size: size, fill: navy, bold(figure.value))) },
  ..if figures.any(figure => figure.note != "") { figures.map(figure => grid.cell(align: center + top, inset: (top: 0.12 * size), bold(figure.note))) },
)

#let guide-mark(mark, is-alone) = grid.cell(fill: zone-washes.at(mark.zone), inset: 3pt, align: horizon + center, grid(
  columns: 2, column-gutter: if is-alone { 7pt } else { 3pt }, align: horizon + left,
  picture(mark.sign, width: if is-alone { 2.3em } else { 1.7em }),
  if is-alone [#text(size: 1.2em, bold(mark.word)) #if mark.note != "" [\ #mark.note]] else { text(size: 0.92em)[#bold(mark.word)#if mark.note != "" [\ #mark.note]] },
))

// Smaller, if that is what it takes to stay in its cell.
#let fitted(body) = layout(cell => {
  let fits(share) = measure(block(width: cell.width, text(size: share * 1em, body))).height <= cell.height
  let share = (1, 0.9, 0.8, 0.7, 0.6).find(fits)
  text(size: 1em * if share == none { 0.5 } else { share }, body)
})

// A panel that has the page's whole width has its figures beside the picture.
#let guide-panel(panel, is-wide) = block(stroke: 0.9pt + ink, inset: 0.45pt, height: 100%, unbroken({
  let count = panel.figures.len()
  let drawing = pad(4pt, picture(panel.picture, width: 100%, height: 100%, fit: "contain"))
  let rows = if is-wide { panel.figures.chunks(if count > 6 { 3 } else if count > 2 { 2 } else { 1 }) } else { panel.figures.chunks(if count == 4 { 2 } else { 3 }) }
  let size = if is-wide and count < 3 { 3.6em } else if count > 2 { 1.9em } else { 2.6em }
  let figures = pad(x: 3pt, y: 5pt, stack(spacing: if is-wide { 1.3em } else { 0.6em }, ..rows.map(row => big-figures(row, size, row-gutter: 0.7em, column-gutter: 8pt))))
  grid(
    columns: 1fr, rows: (auto, 1fr, auto, auto),
    grid.cell(fill: navy, inset: 5pt, text(size: 1.3em, fill: white, bold(panel.title))),
    if is-wide and count > 0 { grid(columns: (if count > 2 { 4fr } else { 2fr }, 3fr), rows: 100%, align: horizon, fitted(figures), drawing) } else { grid(rows: (auto, 1fr), figures, drawing) },
    grid(columns: 1fr, stroke: (top: 0.5pt + ink), inset: 4pt, ..panel.lines.map(line => [#line.label#if line.value != "" [: #bold(line.value)]])),
    if panel.marks != () { grid(columns: panel.marks.map(mark => if mark.note != "" { 2fr } else if mark.zone == "red" { 1fr } else { 1.4fr }), stroke: (top: 0.5pt + ink), ..panel.marks.map(mark => guide-mark(mark, panel.marks.len() == 1))) },
  )
}))

#let guide-panels(panels) = if panels.len() <= 2 {
  grid(columns: 1fr, rows: (3fr, if panels.last().marks == () { 2fr } else { 3fr }).slice(0, panels.len()), gutter: 6pt, ..panels.map(panel => guide-panel(panel, panels.len() == 2 or panel.figures.len() > 3)))
} else {
  let is-last-wide = calc.odd(panels.len())
  grid(columns: (1fr, 1fr), rows: (1fr, 1fr), gutter: 6pt, ..panels.enumerate().map(((index, panel)) => {
    let is-wide = is-last-wide and index + 1 == panels.len()
    grid.cell(colspan: 1 + int(is-wide), guide-panel(panel, is-wide))
  }))
}

#let guide-top(node) = {
  text(size: 22pt, fill: navy, bold(node.title))
  h(12pt)
  text(size: if node.vessel.len() > 30 { 11pt } else { 18pt }, node.vessel)
  if node.warning != "" {
    block(width: 100%, above: 9pt, fill: tones.at(if frame.tone == "" { "unknown" } else { frame.tone }).ink, inset: 7pt, text(fill: white, size: 11.5pt, bold(node.warning)))
  }
  if node.question != "" {
    block(above: 1.1em, grid(columns: (auto, 1fr), column-gutter: 0.9em, align: horizon,
      text(size: 1.8em, fill: navy, bold(node.question)), text(size: 1.25em, bold(node.answer))))
  }
  if node.hero != none and node.panels != () {
    block(width: 100%, above: 1.2em, stroke: 0.9pt + ink, inset: 14pt, grid(columns: (1fr, auto), align: horizon, column-gutter: 12pt,
      text(size: 2.6em, bold(node.hero.label)), text(size: if node.hero.value.len() > 3 { 6em } else { 11em }, fill: navy, bold(node.hero.value))))
  }
  if node.limits != () {
    block(stroke: 0.9pt + ink, inset: 8pt, text(size: 1.2em, big-figures(node.limits, 2.2em, row-gutter: 0.6em)))
  }
}

#let guide-figures(node) = if node.figures != () {
  let size = if node.figures.len() > 4 { 1.7em } else { 2em }
  block(below: 0.8em, fill: tones.at("").wash, inset: (x: 4pt, y: 0.6em), big-figures(node.figures, size, row-gutter: 0.6em, column-gutter: 8pt))
}

#let guide-orders(node) = {
  let in-two(items) = {
    let half = calc.ceil(items.len() / 2)
    grid(columns: (1fr, 1fr), column-gutter: 10pt, ..(items.slice(0, half), items.slice(half)).map(some => list(spacing: 0.62em, tight: false, marker: box(circle(radius: 0.17em, fill: navy), baseline: -0.1em), ..some)))
  }
  if node.danger != "" {
    block(width: 100%, below: 0.8em, fill: zone-washes.red, stroke: 2pt + tones.fail.ink, inset: 6pt, text(size: 1.2em, bold(node.danger)))
  }
  block(below: 0.8em, unbroken(in-two(node.orders.map(bold) + node.actions)))
  block(stroke: (top: hairline), inset: (top: 0.7em), width: 100%, unbroken[#node.assumed #bold(node.footnote)])
}

// The pictures share whatever height the words leave, and the words shrink until they leave enough: it is one page.
#let draw-guide(node) = {
  pagebreak(weak: true)
  [#metadata(none)<guide-sheet>]
  block(height: 100%, breakable: false, layout(page => {
    set par(leading: 0.38em)
    let has-panels = node.panels != ()
    let (top, bottom) = (guide-top(node), { guide-figures(node); guide-orders(node) })
    // In lines of text, for two rows of panels.
    let panel-height = calc.min(node.panels.len(), if node.hero == none { 2 } else { 1.6 }) * calc.max(0, ..node.panels.map(panel => 15 + 4 * calc.ceil(panel.figures.len() / 3) + 3 * panel.lines.len()))
    let leaves-room(size) = {
      let heights = (top, bottom).map(part => measure(block(width: page.width, text(size: size, part))).height)
      heights.sum() < page.height - if has-panels { panel-height * size } else if size > 9pt { 270pt } else { 200pt }
    }
    let size = (12pt, 11pt, 10.5pt, 10pt, 9.5pt, 9pt, 8pt, 7pt, 6pt).slice(int(has-panels)).find(leaves-room)
    set text(size: if size == none { 5pt } else { size })
    grid(
      rows: (auto, 1fr, auto), row-gutter: 9pt, top,
      if has-panels { guide-panels(node.panels) } else {
        set align(center)
        v(1fr)
        if node.hero != none {
          text(size: 30pt, bold(node.hero.label))
          block(above: 30pt, text(size: if node.hero.value.len() > 3 { 130pt } else { 230pt }, fill: navy, bold(node.hero.value)))
          v(1fr)
        }
        picture(node.picture, width: 100%)
        v(1fr)
      },
      bottom,
    )
  }))
  pagebreak(weak: true)
}

#let draw-signatures(node) = block(breakable: false, grid(
  columns: node.boxes.map(_ => 1fr), column-gutter: 12pt,
  ..node.boxes.map(signature => block(width: 100%, height: 105pt, stroke: 0.6pt + muted, inset: 9pt, {
    [#text(fill: navy, bold(signature.role)) \ #signature.name]
    v(1fr)
    grid(columns: (2fr, 1fr), column-gutter: 10pt, stroke: (top: hairline), inset: (top: 4pt),
      ..signature.prompts.map(prompt => text(size: 8pt, fill: muted, prompt)))
  })),
))

// Starts a new page, unless this one has the share `room` of its height left.
#let fresh-page(body, room) = {
  block(height: room, breakable: false, above: 2.6em, below: 0pt)
  v(-room)
  show heading: set block(above: 0pt)
  body
}

// Typst allows no page break inside a container, so `top` says whether the block stands in none.
#let draw(node, top: false) = {
  let all(nodes, top: false) = for child in nodes { draw(child, top: top) }
  let kind = node.type
  if kind == "Heading" {
    let title = heading(level: node.level, supplement: node.number, bookmarked: node.level <= 2,
      numbering: if node.number != "" { (..) => [#node.number#h(0.4em)] }, node.text)
    if node.anchor != "" { title = [#title#label(node.anchor)] }
    if top and (node.level == 1 or node.at("is-fresh", default: false)) { fresh-page(title, if node.level == 1 { 66% } else { 42% }) } else { title }
  } else if kind == "Paragraph" {
    show figure-with-unit: box // so that no line breaks between them
    block(sticky: node.at("leads", default: false), par(node.runs.map(run).join()))
  } else if kind == "Group" {
    // Views of one thing stay on one page.
    for (index, child) in node.blocks.enumerate() {
      let is-view = child.type == "Figure" and node.blocks.at(index + 1, default: node).type == "Figure" and child.is_ours
      let is-signed = node.at("is-signed", default: false) and index + 1 == node.blocks.len()
      if is-view or is-signed { block(sticky: true, draw(child)) } else { draw(child, top: top) }
    }
  } else if kind == "Items" {
    let items = node.items.map(draw)
    if node.start == none { list(tight: false, ..items) } else { enum(tight: false, start: node.start, ..items) }
  } else if kind == "Callout" {
    let tone = tones.at(node.tone)
    block(width: 100%, breakable: node.tone == "", sticky: node.tone != "" and node.at("leads", default: false), fill: tone.wash, stroke: (left: 2.5pt + tone.ink), inset: (x: 9pt, y: 8pt), all(node.blocks))
  } else if kind == "SideBySide" {
    block(breakable: not node.blocks.all(child => child.at("stays_whole", default: true)), grid(columns: (1fr, 1fr), column-gutter: 16pt, ..node.blocks.map(draw)))
  } else if kind == "Preformatted" {
    block(width: 100%, fill: tones.muted.wash, inset: 7pt, raw(node.text, block: true))
  } else if kind == "Rule" { line(length: 100%, stroke: hairline) }
  else if kind == "PageBreak" { if top { pagebreak(weak: true) } }
  else if kind == "Figure" { draw-figure(node) }
  else if kind == "Table" { draw-table(node) }
  else if kind == "Signatures" { draw-signatures(node) }
  else if kind == "GuideSheet" { draw-guide(node) }
  else { panic("unknown block " + kind) }
}

#let draw-cover(node) = {
  v(0.6fr)
  text(size: 15pt, fill: muted, tracking: 1.6pt, upper(node.title))
  block(above: 18pt, below: 16pt, par(leading: 0.35em, text(size: if node.vessel.len() > 26 { 21pt } else { 40pt }, fill: navy, bold(node.vessel))))
  text(size: 13pt, node.subtitle)
  v(0.6fr)
  draw(node.blocks.first())
  v(0.5fr)
  for child in node.blocks.slice(1) { draw(child) }
  v(0.5fr)
  draw(node.signatures)
  pagebreak()
  outline(title: frame.contents, depth: 2)
  pagebreak(weak: true)
}

// Whether this is a page break between the last workings of one section and the heading of the next, neither of
// which is a form to be copied.
#let is-form(node) = node.at("style", default: "") == "form" or node.at("blocks", default: ()).any(is-form)
#let parts-sections(index) = {
  let (here, ..after) = data.blocks.slice(calc.max(index, 0), calc.min(index + 6, data.blocks.len()))
  let next = after.position(node => node.type == "Heading") == 0
  index > 0 and data.blocks.at(index - 1).type == "Group" and here.type == "PageBreak" and next and not (data.blocks.at(index - 1), ..after).any(is-form)
}

#if data.cover != none { draw-cover(data.cover) }
#for (index, node) in data.blocks.enumerate() {
  // A paragraph that brings in a table, a figure or a list stays on its page.
  let next = data.blocks.at(index + 1, default: node).type
  let leads = next in ("Table", "Figure", "Group", "Items", "SideBySide")
  if not parts-sections(index) { draw(node + (leads: leads, is-signed: next == "Signatures", is-fresh: parts-sections(index - 1)), top: true) }
}
