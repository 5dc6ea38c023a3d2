// The look of a Stamp of booklet/render/stamp.py. Its text shrinks until all of it fits.

#let stamp = json(bytes(sys.inputs.stamp))
#let is-framed = stamp.title != ""
#let navy = rgb("#14406b")
#let (width, height, inset) = (stamp.width * 1pt, stamp.height * 1pt, if is-framed { 8pt } else { 6pt })

#set page(width: width, height: height, margin: 0pt, fill: none)
#set text(font: "Source Sans 3", fill: navy, hyphenate: false)
#set par(leading: 0.4em, spacing: 0.6em)
// A long reference has no space to break at.
#show regex("\S{25,}"): word => word.text.clusters().map(box).join()

#let words(size) = {
  set text(size: size)
  if is-framed { par(text(size: 1.25em, weight: 600, stamp.title)) }
  if stamp.alarm != "" { par(text(fill: rgb("#b3261e"), weight: 600, stamp.alarm)) }
  for line in stamp.lines { par(line) }
  if stamp.foot != "" { par(text(size: 0.85em, style: "italic", stamp.foot)) }
}

#context {
  let size = if is-framed { 10pt } else { 9pt }
  while measure(words(size), width: width - 2 * inset).height > height - 2 * inset { size *= 0.95 }
  if is-framed { place(rect(width: width, height: height, fill: white, stroke: 3pt + navy)) }
  place(block(width: width, height: height, inset: inset, words(size)))
}
