// Blocks of cells to and from a spreadsheet.
import { tell } from "./alerts.js";
import { shownColumns } from "./columns.js";
import { hasRoomFor, setChosen } from "./commands.js";
import { byId } from "./dom.js";
import { edited, inserted, withWindows } from "./edits.js";
import { receive } from "./files.js";
import { resultOf } from "./results.js";
import { choose, chosenWindows, isFiltered, selection, shownWindows } from "./selection.js";
import { fields, say, shown, stored } from "./setup.js";
import { asNew, change, project, uidOf } from "./store.js";
import { chosenColumns } from "./table.js";
import { stopTyping, typingMode } from "./typing.js";

// A cell with a tab, a line break or a quotation mark in it comes in quotation marks.
function readBlock(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n$/, "").matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim());
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}

function writeCell(text) {
  const safe = /^[=+@]|^-\D/.test(text) ? `'${text}` : text; // or a spreadsheet would take it for a formula
  return /["\t\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const valueOf = (field, text) => stored(field, text.replace(/^'(?=[=+@-])/, ""));

// Rows that come with the headings of the project's own file are a new version of it.
function hasItsHeadings(block) {
  const headings = new Set(project.source?.columns?.map((column) => column.heading.toLowerCase()));
  return block.length > 1 && block.slice(0, 5).some((row) => row.filter((cell) => cell && headings.has(cell.toLowerCase())).length > 1);
}

function paste(block) {
  const [windows, all] = [shownWindows(), shownColumns()];
  const top = chosenWindows().length ? windows.indexOf(chosenWindows()[0]) : windows.length;
  const columns = all.slice(all.indexOf(chosenColumns()[0]));
  const lacking = isFiltered() ? 0 : Math.max(0, top + block.length - windows.length);
  if (!hasRoomFor(lacking)) return;
  const added = Array.from({ length: lacking }, () => asNew({}));
  const targets = [...windows.slice(top), ...added].slice(0, block.length);
  const rows = new Map(targets.map((window, place) => [window, block[place].slice(0, columns.length)]));
  const changesOf = (cells) => Object.fromEntries(cells.map((text, place) => [columns[place].name, valueOf(columns[place], text)]));
  change(withWindows(inserted(project, added), (window) => (rows.has(window) ? edited(window, changesOf(rows.get(window))) : window)));
  const width = Math.max(...block.map((cells) => cells.length));
  if (targets.length) {
    choose(uidOf(targets.at(-1)), columns[Math.min(width, columns.length) - 1].name);
    choose(uidOf(targets[0]), columns[0].name, "range");
  }
  if (width > columns.length) tell(say("cutOff"));
  if (targets.length < block.length) tell(say("hidden"));
}

const isInTheTable = () => project && byId("sheet").contains(document.activeElement);

document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!isInTheTable() || !text) return;
  const block = readBlock(text);
  const isOneCell = block.length === 1 && block[0].length === 1;
  if (isOneCell && typingMode()) return;
  event.preventDefault();
  stopTyping();
  if (hasItsHeadings(block)) receive(new File([text], say("pasted")));
  else if (isOneCell && selection.rows.size) setChosen((name) => valueOf(fields.get(name), block[0][0]));
  else paste(block);
});

for (const kind of ["copy", "cut"]) {
  document.addEventListener(kind, (event) => {
    if (!isInTheTable() || typingMode()) return;
    event.preventDefault();
    // One cell is copied as it is seen. In a block an inherited value stays empty, and so stays inherited.
    const isOneCell = selection.rows.size === 1 && chosenColumns().length === 1;
    const textOf = (window, field) => shown(field, window[field.name]) || ((isOneCell && resultOf(window)?.inherited[field.name]) || "");
    const lines = chosenWindows().map((window) => chosenColumns().map((field) => writeCell(textOf(window, field))).join("\t"));
    event.clipboardData.setData("text/plain", lines.join("\n") + (lines.length > 1 ? "\n" : ""));
    if (kind === "cut") setChosen(() => null);
  });
}
