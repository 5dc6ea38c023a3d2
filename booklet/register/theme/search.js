"use strict";
// Every word typed must be in the row, whatever its case and accents.
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const box = document.getElementById("search");
const rows = [...document.querySelectorAll("#fleet tbody tr")].map((row) => ({
  row, text: folded(row.textContent), fingerprints: row.dataset.fingerprints.split(" "),
}));

function search() {
  const words = folded(box.value).split(/\s+/).filter(Boolean);
  for (const { row, text, fingerprints } of rows) {
    const isFingerprint = (word) => word.length >= 6 && fingerprints.some((one) => one.startsWith(word.slice(0, 16)));
    row.hidden = !words.every((word) => text.includes(word) || isFingerprint(word));
  }
  const shown = rows.filter(({ row }) => !row.hidden).length;
  document.getElementById("shown").textContent = shown;
  document.getElementById("none").hidden = shown > 0;
}

box.parentElement.hidden = false;
box.addEventListener("input", search);
addEventListener("pageshow", search);
