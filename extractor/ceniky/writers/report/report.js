"use strict";
// An entry (a price, a bar or a finding) lists the ids of its marks on the sheet in `data-at`.
const all = (selector) => [...document.querySelectorAll(selector)];
const marksOf = (entry) =>
  entry.dataset.at.split(" ").map((id) => document.getElementById(id)).filter(Boolean);
const reveal = (element) => element?.scrollIntoView({ block: "center", inline: "nearest" });

function choose(entries, marks, otherwise) {
  for (const element of all(".chosen")) element.classList.remove("chosen");
  for (const element of [...entries, ...marks]) element.classList.add("chosen");
  const title = marks[0]?.getAttribute("title") ?? marks[0]?.textContent;
  document.getElementById("chosen").textContent = title ?? otherwise;
}

function chooseEntry(entry) {
  const marks = marksOf(entry);
  choose([entry], marks, "It has no place on the sheet.");
  reveal(marks[0]);
}

function chooseMark(mark) {
  const entries = all(`[data-at~="${mark.id}"]`);
  choose(entries, [mark]);
  reveal(entries.find((entry) => entry.matches(".error, td *")) ?? entries[0]);
}

function chooseNext(kind) {
  const prices = all(`td .entry.${kind}`);
  const next = prices[(prices.findLastIndex((p) => p.matches(".chosen")) + 1) % prices.length];
  if (!next) return;
  chooseEntry(next);
  reveal(next);
}

document.addEventListener("click", ({ target }) => {
  const element = target.closest(".entry, .mark, [data-next]");
  if (!element) return;
  if (element.dataset.next) chooseNext(element.dataset.next);
  else if (element.matches(".mark")) chooseMark(element);
  else chooseEntry(element);
});

document.addEventListener("keydown", ({ key }) => key === "Escape" && choose([], [], ""));

document.getElementById("zoom").addEventListener("input", ({ target }) => {
  document.getElementById("paper").style.setProperty("--zoom", target.value / 100);
  reveal(document.querySelector(".mark.chosen"));
});
