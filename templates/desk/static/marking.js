// The page on which a table is marked: its blocks, the range of each, and what each of its columns holds.
"use strict";

const box = byId("marking"), words = box.dataset, start = JSON.parse(words.start);
const UNNAMED = "?", SKIPPED = "-", MOST_COLUMNS = 300;
const emptyBlock = { page: 0, range: "", order: [], units: {}, transposed: false, tank: start.tank, trim: "", displacement: "", draught: "" };
const blocks = (start.blocks.length ? start.blocks : [emptyBlock]).map((one) => ({ ...structuredClone(one), tank: one.tank || start.tank }));
const inputs = [...box.querySelectorAll("[data-key]")], separator = byId("marked").elements.separator;
const grid = new Grid(byId("grid"), (range) => change({ range }));
let block = blocks[0], shownPage = null;

// The numbers of the columns of a block's range, or of its rows if each quantity is a row.
function linesOf({ range, transposed }) {
  const cells = rangeNamed(range);
  const [first, last] = !cells ? [1, 0] : transposed ? [cells.top, cells.bottom] : [cells.left, cells.right];
  return last - first < MOST_COLUMNS ? Array.from({ length: last - first + 1 }, (_, index) => first + index) : [];
}

// A column keeps its name when the range moves. The names are forgotten only if the table is turned.
function change(keys) {
  const named = new Map(linesOf(block).map((line, index) => [line, block.order[index]]));
  const isTurned = "transposed" in keys;
  Object.assign(block, keys);
  block.order = linesOf(block).map((line) => (!isTurned && named.get(line)) || UNNAMED);
  return show();
}

// An entry of `order` as its choice in the list, and the figure that places it, as "kn 10" has.
function parsed(entry) {
  const [, name, place] = /^(.*?)(?: (-?[\d.]+))?$/.exec(entry);
  const index = start.names.findIndex((one) => one.name === name && Boolean(one.place) === (place !== undefined));
  const plain = start.names.find((one) => one.name === entry.split(" ")[0]);
  return index < 0 ? { value: entry, kind: plain?.kind, units: plain?.units ?? [] } : { ...start.names[index], value: String(index), figure: place };
}

function select(label, options, chosen, changed) {
  const list = document.createElement("select");
  list.ariaLabel = label;
  list.append(...options.map(([value, text]) => new Option(text, value, false, value === chosen)));
  list.classList.toggle("unnamed", chosen === UNNAMED);
  list.addEventListener("change", () => changed(list.value));
  return list;
}

// The cells over a column, or before a row, and its first figures.
function seenAt(line) {
  const { top, left } = rangeNamed(block.range), numbers = [...grid.rows.keys()];
  if (block.transposed) {
    const texts = (grid.rows.get(line) ?? []);
    return [texts.slice(Math.max(left - 3, 0), left - 1), texts.slice(left - 1, left + 2)];
  }
  const some = (rows) => rows.map((row) => grid.text(row, line));
  return [some(numbers.filter((row) => row < top).slice(-2)), some(numbers.filter((row) => row >= top).slice(0, 3))];
}

function showColumn(row, line, index) {
  const name = block.transposed ? String(line) : columnLetters(line), entry = parsed(block.order[index]);
  const [headers, figures] = seenAt(line).map((texts) => texts.filter(Boolean));
  row.append(Object.assign(document.createElement("th"), { textContent: name, scope: "row" }));
  row.insertCell().append(
    Object.assign(document.createElement("strong"), { textContent: headers.join(" ") }),
    Object.assign(document.createElement("small"), { textContent: figures.join(" · ") }),
  );
  const options = [[UNNAMED, words.unnamed], [SKIPPED, words.skipped], ...start.names.map((one, at) => [String(at), one.label])];
  if (!options.some(([value]) => value === entry.value)) options.push([entry.value, entry.value]);
  const holds = row.insertCell();
  holds.append(select(`${words.holds}: ${name}`, options, entry.value, (value) => {
    const chosen = start.names[value];
    // The heel or the waterline is most likely the figure in the header.
    const figure = /-?\d+(?:[.,]\d+)?/.exec(headers.join(" "))?.[0].replace(",", ".") ?? "0";
    if (chosen && !block.order.some((one) => parsed(one).kind === chosen.kind)) askUnit(chosen, headers);
    block.order[index] = !chosen ? value : chosen.place ? `${chosen.name} ${figure}` : chosen.name;
    if (chosen?.place) nameTheRest(index, chosen);
    show();
  }));
  if (entry.place) holds.append(placeField(entry, index, name));
  const cell = row.insertCell();
  if (entry.units.length > 1) {
    const unit = block.units[entry.kind] ?? entry.units[0];
    const units = [...new Set([...entry.units, unit])].map((one) => [one, one === UNNAMED ? words.unnamed : one]);
    cell.append(select(`${words.unit}: ${name}`, units, unit, (value) => {
      block.units[entry.kind] = value;
      show();
    }));
  }
}

// A unit is never guessed: it is the one in the header, or else it must be chosen.
function askUnit({ kind, units }, headers) {
  const inHeader = units.filter((unit) => headers.join(" ").split(/[\s()[\]]+/).slice(1).includes(unit));
  if (units.length > 1) block.units[kind] = inHeader.length === 1 ? inHeader[0] : UNNAMED;
}

const lackingUnits = () => block.order.map(parsed).filter(({ kind }) => block.units[kind] === UNNAMED);

function placeField(entry, index, name) {
  const field = Object.assign(document.createElement("input"), { value: entry.figure, title: entry.place });
  field.ariaLabel = `${entry.place}: ${name}`;
  field.addEventListener("change", () => (block.order[index] = `${entry.name} ${field.value.trim().replace(",", ".")}`));
  return field;
}

// Heels come in a run, so naming the first names the unnamed ones after it that have a figure in their header.
function nameTheRest(first, chosen) {
  const lines = linesOf(block);
  for (let index = first + 1; block.order[index] === UNNAMED; index++) {
    const figures = seenAt(lines[index])[0].join(" ").match(/-?\d+(?:[.,]\d+)?/g);
    if (figures?.length !== 1) return;
    block.order[index] = `${chosen.name} ${figures[0].replace(",", ".")}`;
  }
}

async function show() {
  const page = `page=${block.page}&separator=${separator?.value ?? ""}`;
  if (page !== shownPage) {
    const response = await ask(`${words.grid}&${(shownPage = page)}`);
    if (!response?.ok) return response && showRefusal(byId("grid-box"), response);
    const cells = await response.json();
    if (page !== shownPage) return;
    grid.show(cells);
    byId("cut").hidden = !cells.isCut;
  }
  const focused = byId("columns").contains(document.activeElement) && document.activeElement.ariaLabel;
  for (const input of inputs) input[input.type === "checkbox" ? "checked" : "value"] = block[input.dataset.key];
  const titles = blocks.map((one, index) => [index + 1, one.tank, start.pages[one.page], one.range].filter(Boolean).join(" · "));
  byId("blocks").replaceChildren(...titles.map((title, index) => new Option(title, index, false, blocks[index] === block)));
  byId("blocks-field").hidden = byId("remove").hidden = byId("copy").hidden = blocks.length < 2;
  byId("usual-units").hidden = !lackingUnits().length;
  grid.shade(rangeNamed(block.range));
  const body = byId("columns").tBodies[0];
  body.replaceChildren();
  linesOf(block).forEach((line, index) => showColumn(body.insertRow(), line, index));
  [...body.querySelectorAll("select, input")].find((one) => one.ariaLabel === focused)?.focus();
}

// Only the units of quantities that are still named are sent.
function marked(one) {
  const kinds = one.order.map((entry) => parsed(entry).kind);
  const isKept = ([kind, unit]) => kinds.includes(kind) || (unit !== UNNAMED && "xyz".includes(kind));
  return { ...one, units: Object.fromEntries(Object.entries(one.units).filter(isKept)) };
}

for (const input of inputs) {
  const { key } = input.dataset;
  input.addEventListener("change", () =>
    change({ [key]: key === "transposed" ? input.checked : key === "page" ? +input.value : input.value }));
}
separator?.addEventListener("change", show);
byId("blocks").addEventListener("change", ({ target }) => {
  block = blocks[target.value];
  show();
});
byId("usual-units").addEventListener("click", async () => {
  for (const { kind, units } of lackingUnits()) block.units[kind] = units[0];
  await show();
  byId("add").focus();
});
byId("copy").addEventListener("click", () => {
  for (const other of blocks.filter((one) => one !== block && rangeNamed(one.range))) {
    const cells = rangeNamed(other.range), more = block.order.length - 1;
    const [bottom, right] = block.transposed ? [cells.top + more, cells.right] : [cells.bottom, cells.left + more];
    const range = `${columnLetters(cells.left)}${cells.top}:${columnLetters(right)}${bottom}`;
    Object.assign(other, structuredClone({ range, order: block.order, units: block.units, transposed: block.transposed }));
  }
  show();
});
byId("add").addEventListener("click", async () => {
  blocks.push((block = structuredClone(block)));
  await show();
  byId("blocks").focus();
});
byId("remove").addEventListener("click", async () => {
  blocks.splice(blocks.indexOf(block), 1);
  block = blocks.at(-1);
  await show();
  byId("add").focus();
});
byId("marked").moreFields = () => ({ blocks: blocks.map(marked) });
show();
