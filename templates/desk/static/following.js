// Keeps a vessel's page up with her folder: asks for its parts, and again whenever a file is saved.
"use strict";

const parts = [...document.querySelectorAll("[data-part]")];
let shownVersion = "", turns = Promise.resolve();

// Shows each part anew. Calls take turns, so an older answer never covers a newer one.
function showParts() {
  for (const part of parts) part.ariaBusy = "true";
  return (turns = turns.then(async () => {
    for (const part of parts) {
      const response = await ask(part.dataset.part);
      if (!response) return;
      replaceKeeping(part, await response.text());
      if (part !== parts[0]) continue;
      shownVersion = response.headers.get("X-Version") ?? shownVersion;
      if (byId("name-read")) byId("name").textContent = byId("name-read").textContent;
    }
  }));
}

const isEdited = (field) => {
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  if (field.options) return field.selectedIndex !== Math.max([...field.options].findIndex((one) => one.defaultSelected), 0);
  return field.type !== "hidden" && field.value !== field.defaultValue && "defaultValue" in field;
};

// A save in Excel must not wipe what is being typed here, close what was opened, or move the keyboard's focus.
function replaceKeeping(part, html) {
  const focused = part.contains(document.activeElement) ? document.activeElement : null;
  const edited = [...part.querySelectorAll("form[id]")].flatMap((form) =>
    [...form.elements].filter(isEdited).map((field) => [form.id, field]));
  const toggled = [...part.querySelectorAll("details[id][data-toggled]")];
  part.innerHTML = html;
  for (const [form, field] of edited) {
    if (field.name !== "allow_failing") byId(form)?.elements[field.name]?.replaceWith(field);
  }
  for (const { id, open } of toggled) {
    if (byId(id)) Object.assign(byId(id), { open }).dataset.toggled = "";
  }
  if (focused) (focused.isConnected ? focused : byId(focused.id) ?? byId("main")).focus({ preventScroll: true });
  part.ariaBusy = "false";
}

document.addEventListener("click", ({ target }) => {
  if (target.matches("summary")) target.parentElement.dataset.toggled = "";
});

async function follow() {
  for (await showParts(); ; ) {
    // A browser allows only a few connections to one server, so a tab that cannot be seen holds none.
    while (document.hidden) await pause(200);
    const response = await fetch(`${parts[0].dataset.versions}?${shownVersion}`).catch(() => null);
    byId("stopped").hidden = Boolean(response?.ok);
    if (!response?.ok) {
      await pause(1000);
      continue;
    }
    const version = await response.text();
    await turns;
    if (version !== shownVersion) {
      shownVersion = version;
      await showParts();
    }
  }
}

follow();
