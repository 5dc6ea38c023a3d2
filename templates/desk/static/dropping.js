// Takes files that are dropped on the page or chosen, asks what each holds, and sends it to the desk.
"use strict";

const zone = byId("drop"), chooser = zone.querySelector("input");

// Shows a dialog about some files, and gives whether the answer was yes.
function agreed(dialog, names) {
  dialog.querySelector(".place").textContent = names.join("\n");
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true }));
}

// Offers what a file of this type can hold, and ticks what its name suggests.
function suggest(file, boxes) {
  const name = file.name.toLowerCase(), words = ` ${name.normalize("NFD").replace(/\p{M}/gu, "").replace(/[^a-z]+/g, " ")}`;
  const fitting = boxes.filter((box) => box.dataset.suffixes.split(" ").some((suffix) => name.endsWith(suffix)));
  const named = fitting.filter((box) => box.dataset.words.split("|").some((word) => word && words.includes(` ${word} `)));
  for (const box of boxes) {
    box.parentElement.hidden = fitting.length > 0 && !fitting.includes(box);
    box.checked = (fitting.length === 1 ? fitting : named.length === 1 ? named : []).includes(box);
  }
}

async function send(file) {
  const boxes = [...byId("holds").querySelectorAll("input")];
  suggest(file, boxes);
  if (!(await agreed(byId("holds"), [file.name]))) return;
  const query = new URLSearchParams([["name", file.name], ...boxes.filter((box) => box.checked).map((box) => ["holds", box.value])]);
  const post = () => ask(`${zone.dataset.address}?${query}`, { method: "POST", body: file });
  let response = await post();
  if (response?.status === 409) {
    const { replaces } = await response.json();
    if (!(await agreed(byId("replace"), replaces))) return;
    for (const name of replaces) query.append("replace", name);
    response = await post();
  }
  if (response && !response.ok) await showRefusal(zone, response);
}

async function sendAll(files) {
  clearMessages();
  for (const file of files) await send(file);
  chooser.value = "";
  await showParts();
}

chooser.addEventListener("change", () => sendAll([...chooser.files]));
document.addEventListener("dragover", (event) => {
  event.preventDefault();
  zone.classList.add("over");
});
document.addEventListener("dragleave", () => zone.classList.remove("over"));
document.addEventListener("drop", (event) => {
  event.preventDefault();
  zone.classList.remove("over");
  if (!document.querySelector("dialog[open]")) sendAll([...event.dataTransfer.files]);
});
