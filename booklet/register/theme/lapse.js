"use strict";
// An approval lapses on its day, however long ago the site was written.
for (const approval of document.querySelectorAll("[data-expires]")) {
  if (new Date(`${approval.dataset.expires}T23:59:59`) < new Date()) {
    approval.classList.add("void");
    approval.prepend(approval.querySelector("template").content);
  }
}
