"use strict";
// Every word typed must be in the row, whatever its case and accents.
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
// A registration is the same however it is punctuated or spaced.
const bare = (text) => folded(text).replace(/[^\p{L}\p{N}]|[ªº]/gu, "");
const box = document.getElementById("search");
const rows = [...document.querySelectorAll("#fleet tbody tr")].map((row) => ({
  row, text: folded(row.textContent), registration: bare(row.dataset.registration), fingerprints: row.dataset.fingerprints.split(" "),
}));

function search() {
  const words = folded(box.value).split(/\s+/).filter(Boolean);
  for (const { row, text, registration, fingerprints } of rows) {
    const isFingerprint = (word) => word.length >= 6 && fingerprints.some((one) => one.startsWith(word.slice(0, 16)));
    const isRegistration = (word) => bare(word) !== "" && registration.includes(bare(word));
    const isFound = (word) => text.includes(word) || isRegistration(word) || isFingerprint(word);
    row.hidden = !(words.every(isFound) || isRegistration(box.value));
  }
  const shown = rows.filter(({ row }) => !row.hidden).length;
  document.getElementById("shown").textContent = shown;
  document.getElementById("none").hidden = shown > 0;
}

box.parentElement.hidden = false;
box.addEventListener("input", search);
addEventListener("pageshow", search);
