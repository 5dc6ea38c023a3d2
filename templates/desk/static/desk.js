// What every page of the desk does: sends its forms, and shows how far the work is.
"use strict";

const root = document.body.dataset.root;
const byId = (id) => document.getElementById(id);
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
let awaited = 0;

// Fetches from the desk, with a bar of progress if it takes long. Gives null if the desk has stopped.
async function ask(address, options) {
  if (awaited++ === 0) showProgress();
  try {
    const response = await fetch(address, options);
    byId("stopped").hidden = response.status !== 403;
    return response.status === 403 ? null : response;
  } catch {
    byId("stopped").hidden = false;
    return null;
  } finally {
    if (--awaited === 0) byId("working").hidden = true;
  }
}

async function showProgress() {
  const bar = byId("working").querySelector("progress"), words = byId("activity");
  for (await pause(400); awaited; await pause(300)) {
    const activity = await fetch(`${root}/progress`).then((response) => response.json(), () => null).catch(() => null);
    words.textContent = `${activity?.text ?? words.dataset.usual}…`;
    if (activity?.share == null) bar.removeAttribute("value");
    else bar.value = activity.share;
    byId("working").hidden = !awaited;
  }
}

// Shows the desk's own account of a refusal, which it has escaped, just after the element that was refused.
async function showRefusal(after, response) {
  const alert = document.createElement("div");
  alert.className = "refusal";
  alert.setAttribute("role", "alert");
  if (response.headers.get("Content-Type")?.startsWith("text/html")) alert.innerHTML = await response.text();
  else alert.textContent = await response.text();
  (after.closest("header, .scroll") ?? after).after(alert);
  alert.scrollIntoView({ block: "nearest" });
}

function clearMessages() {
  for (const alert of document.querySelectorAll(".refusal")) alert.remove();
  byId("said")?.replaceChildren();
}

function say(words) {
  const callout = document.createElement("div"), line = document.createElement("p");
  callout.className = "callout pass";
  line.textContent = words;
  callout.append(line);
  byId("said").replaceChildren(callout);
  callout.scrollIntoView({ block: "center" });
}

function inBase64(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

async function fieldsOf(form, button) {
  const fields = {};
  for (const [name, value] of new FormData(form, button)) {
    if (value instanceof File) {
      if (value.name) fields[name] = { name: value.name, content: await inBase64(value) };
    } else {
      fields[name] = name in fields ? [fields[name], value].flat() : value;
    }
  }
  return { ...fields, ...form.moreFields?.() };
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.dataset.post) return;
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  form.ariaBusy = "true";
  clearMessages();
  const body = JSON.stringify(await fieldsOf(form, event.submitter));
  for (const password of form.querySelectorAll("[type=password]")) password.value = "";
  const response = await ask(form.dataset.post, { method: "POST", body, headers: { "Content-Type": "application/json" } });
  form.ariaBusy = "false";
  if (!response) return;
  if (!response.ok) return showRefusal(form, response);
  const answer = await response.json();
  if (answer.go) return location.assign(answer.go);
  if (answer.reload) return location.reload();
  if (answer.save) location.assign(answer.save);
  if (answer.refresh) {
    if (form.closest("[data-part]")) form.reset();
    await showParts();
  }
  if (answer.said) say(answer.said);
});

for (const button of document.querySelectorAll("[data-back]")) button.addEventListener("click", () => history.back());

// A draft that could not be made is tried again when her files change.
async function reloadAtNextSave() {
  const address = document.querySelector("[data-next-save]")?.dataset.nextSave;
  while (address) {
    while (document.hidden) await pause(200);
    const response = await fetch(address).catch(() => null);
    if (!response?.ok) return;
    if ((await response.text()) !== address.split("?")[1]) return location.reload();
  }
}
reloadAtNextSave();

// A document's own tab waits for it here, since a browser shows nothing while a file is on its way.
for (const line of document.querySelectorAll("[data-awaits]")) {
  ask(line.dataset.awaits).then((response) => {
    if (!response) return;
    if (!response.ok) return showRefusal(line, response).then(reloadAtNextSave);
    line.textContent = line.dataset.done;
    location.replace(line.dataset.awaits);
  });
}

// The first page marks the rule books that do not cover the new vessel.
byId("new")?.addEventListener("change", async ({ currentTarget: { elements } }) => {
  const query = new URLSearchParams({ type: elements.type.value, length_overall: elements.length_overall.value, is_open: elements.is_open.checked });
  const covering = await (await ask(`${root}/books?${query}`))?.json();
  for (const note of covering ? document.querySelectorAll("[data-outside]") : []) {
    note.hidden = covering.includes(note.dataset.outside);
  }
});
