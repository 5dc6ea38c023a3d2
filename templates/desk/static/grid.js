// A file's cells as a grid, on which a range is marked with the mouse or the keyboard. Cells are only ever text.
"use strict";

const columnNumber = (letters) => [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
const columnLetters = (number) =>
  number ? columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : "";

// The rows and columns, from 1, of a range such as "B7:J44" or "B7:J". Null if the text is no range.
function rangeNamed(text) {
  const found = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d*)$/.exec(text.toUpperCase().replace(/[\s$]/g, ""));
  if (!found) return null;
  const range = { top: +found[2], left: columnNumber(found[1]), bottom: +found[4] || Infinity, right: columnNumber(found[3]) };
  return range.top <= range.bottom && range.left <= range.right ? range : null;
}

class Grid {
  // `marked` is told the name of each range that is marked.
  constructor(table, marked) {
    Object.assign(this, { table, marked, rows: new Map(), corner: null });
    table.addEventListener("mousedown", ({ target, button }) => button || this.press(target));
    table.addEventListener("mouseup", ({ target }) => this.corner && target !== this.corner && this.press(target));
    table.addEventListener("keydown", (event) => this.key(event));
  }

  show({ letters, rows }) {
    this.rows = new Map(rows);
    this.corner = null;
    this.table.replaceChildren();
    const header = (row, text, scope) => row.append(Object.assign(document.createElement("th"), { textContent: text, scope }));
    const head = this.table.createTHead().insertRow(), body = this.table.createTBody();
    for (const letter of ["", ...letters]) header(head, letter, "col");
    for (const [number, texts] of rows) {
      const row = body.insertRow();
      row.dataset.number = number;
      header(row, number, "row");
      for (const text of texts) Object.assign(row.insertCell(), { textContent: text, tabIndex: -1 });
    }
    if (rows.length) body.rows[0].cells[1].tabIndex = 0;
  }

  text(row, column) {
    return this.rows.get(row)?.[column - 1] ?? "";
  }

  shade(range) {
    for (const row of this.table.tBodies[0]?.rows ?? []) {
      const isIn = Boolean(range) && range.top <= row.dataset.number && row.dataset.number <= range.bottom;
      for (const cell of row.querySelectorAll("td")) {
        cell.ariaSelected = String(isIn && range.left <= cell.cellIndex && cell.cellIndex <= range.right);
      }
    }
  }

  press(cell) {
    if (!cell.matches("td")) return;
    this.focus(cell);
    if (!this.corner) {
      this.corner = cell;
      cell.classList.add("corner");
      return this.shade(null);
    }
    const ends = [this.corner, cell];
    const rows = ends.map((one) => +one.parentElement.dataset.number), columns = ends.map((one) => one.cellIndex);
    this.corner.classList.remove("corner");
    this.corner = null;
    const name = (choose) => columnLetters(choose(...columns)) + choose(...rows);
    this.marked(`${name(Math.min)}:${name(Math.max)}`);
  }

  focus(cell) {
    this.table.querySelector("[tabindex='0']").tabIndex = -1;
    cell.tabIndex = 0;
    cell.focus();
  }

  key(event) {
    const cell = event.target, { rows } = this.table.tBodies[0];
    const steps = {
      ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
      PageUp: [-10, 0], PageDown: [10, 0], Home: [0, -Infinity], End: [0, Infinity],
    }[event.key];
    if (event.key === "Enter" || event.key === " ") this.press(cell);
    else if (!steps) return;
    event.preventDefault();
    if (!steps) return;
    const within = (from, step, least, most) => Math.max(least, Math.min(most, from + (event.ctrlKey && step ? step * Infinity : step)));
    const row = rows[within(cell.parentElement.sectionRowIndex, steps[0], 0, rows.length - 1)];
    this.focus(row.cells[within(cell.cellIndex, steps[1], 1, row.cells.length - 1)]);
  }
}
