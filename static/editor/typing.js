// Typing in a cell. Every key goes into the project at once, so that the glass follows and a reload loses nothing.
import { byId, make } from "./dom.js";
import { edited, withWindows } from "./edits.js";
import { onResults } from "./results.js";
import { activeWindow, selection } from "./selection.js";
import { fields, shown, stored } from "./setup.js";
import { cancel, change, project, uidOf } from "./store.js";
import { cellOf, draw, reveal } from "./table.js";

let open = null;

// With "replace" the arrows still move between cells; with "correct" they move in the text.
export const typingMode = () => open?.mode;

export function startTyping(mode, firstText = "") {
  const field = fields.get(selection.column);
  let window = activeWindow();
  let written = window;
  reveal();
  const cell = window && cellOf(uidOf(window), field.name);
  if (!cell || open) return;
  const value = mode === "correct" ? shown(field, window[field.name]) : firstText;
  const input = make("input", { type: "text", value, autocomplete: "off", spellcheck: false, ariaLabel: field.label });
  byId("suggestions").replaceChildren(...Object.values(field.options).map((label) => new Option(label)));
  if (byId("suggestions").children.length) input.setAttribute("list", "suggestions");
  const step = {};
  // Each key starts from the window as it was, so that emptying the cell again brings back what its value replaced.
  const write = () => {
    if (activeWindow() !== written) window = activeWindow(); // its file has been read again meanwhile
    written = edited(window, { [field.name]: stored(field, input.value) });
    change(withWindows(project, (each) => (uidOf(each) === uidOf(window) ? written : each)), step);
  };
  open = { mode, cell, step };
  cell.classList.add("open");
  cell.replaceChildren(input);
  input.addEventListener("input", write);
  input.addEventListener("blur", () => document.hasFocus() && setTimeout(() => open?.step === step && stopTyping()));
  input.focus({ preventScroll: true });
  if (firstText) write();
}

// Returns the step that it was, for a change that belongs to it.
export function stopTyping({ keeps = true } = {}) {
  if (!open) return null;
  const { cell, step } = open;
  open = null;
  if (cell.contains(document.activeElement)) byId("sheet").focus({ preventScroll: true });
  cell.classList.remove("open");
  cell.replaceChildren();
  if (!keeps) cancel(step);
  draw();
  return step;
}

// Its row or its column may go from under it.
onResults(() => {
  if (!open || (project && open.cell.isConnected)) return;
  stopTyping();
  byId("sheet").focus({ preventScroll: true });
});
