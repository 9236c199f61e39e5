// The table's keys and clicks, as a spreadsheet has them.
import { shownColumns } from "./columns.js";
import { fillFrom, setChosen, sortBy, travel } from "./commands.js";
import { byId, phone } from "./dom.js";
import { inspect } from "./inspector.js";
import { activeWindow, choose, chooseAll, chosenWindows, selection, shownWindows } from "./selection.js";
import { project, redo, uidOf, undo } from "./store.js";
import { reveal, rowsInView } from "./table.js";
import { startTyping, stopTyping, typingMode } from "./typing.js";

const sheet = byId("sheet");
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
let mayLeave = false; // after Escape, Tab leaves the table
let tabbedFrom = null; // Enter goes back to the column that a run of Tabs began in

const within = (place, items) => Math.min(Math.max(place, 0), items.length - 1);

function cursor() {
  const row = shownWindows().findIndex((window) => uidOf(window) === selection.active);
  return [row, Math.max(0, shownColumns().findIndex((field) => field.name === selection.column))];
}

function moveTo(row, column, how = "only") {
  const [windows, columns] = [shownWindows(), shownColumns()];
  stopTyping();
  if (windows.length) choose(uidOf(windows[within(row, windows)]), columns[within(column, columns)].name, how);
  reveal();
}

// Returns whether the cursor stayed in the table.
function tab(isBack) {
  const [[row, column], width] = [cursor(), shownColumns().length];
  const place = row * width + column + (isBack ? -1 : 1);
  if (mayLeave || phone.matches || row < 0 || place < 0 || place >= shownWindows().length * width) {
    stopTyping();
    return false;
  }
  tabbedFrom = place % width === 0 ? null : (tabbedFrom ?? column);
  moveTo(Math.floor(place / width), place % width);
  return true;
}

function enter({ altKey, shiftKey }, isCommand) {
  const [row, column] = cursor();
  const step = stopTyping();
  if (altKey || phone.matches) inspect();
  else if (isCommand) fillFrom(activeWindow(), step);
  else moveTo(row + (shiftKey ? -1 : 1), tabbedFrom ?? column);
}

function navigate({ key, shiftKey }, isCommand) {
  const [row, column] = cursor();
  const far = isCommand ? Infinity : 1;
  const steps = { PageUp: [-rowsInView(), 0], PageDown: [rowsInView(), 0], Home: [isCommand ? -Infinity : 0, -Infinity], End: [isCommand ? Infinity : 0, Infinity] };
  const step = ARROWS[key]?.map((each) => each && each * far) ?? steps[key];
  if (step) moveTo(row + step[0], column + step[1], shiftKey ? "range" : "only");
  return Boolean(step);
}

// Each returns whether it has dealt with the key.
function whileTyping(event, isCommand) {
  if (event.key === "Escape" || (isCommand && event.key.toLowerCase() === "z")) return Boolean(stopTyping({ keeps: false }));
  // A list of suggestions takes the arrows up and down for itself.
  const isOwn = event.key === "ArrowUp" || event.key === "ArrowDown" ? event.target.list : typingMode() === "correct";
  return event.key in ARROWS && !isOwn && !event.shiftKey && navigate(event, isCommand);
}

function onCell(event, isCommand) {
  const { key } = event;
  if (navigate(event, isCommand)) return true;
  if (key === "Delete" || key === "Backspace") setChosen(() => null);
  else if (key === "F2" && !phone.matches) startTyping("correct");
  else if (key === " ") choose(selection.active, selection.column, "toggle");
  else if (isCommand && key.toLowerCase() === "a") chooseAll(shownWindows().map(uidOf));
  else if (isCommand && key.toLowerCase() === "d") fillFrom(chosenWindows()[0]);
  else if (isCommand || event.altKey !== event.ctrlKey || phone.matches) return false;
  else if ([...key].length === 1) startTyping("replace", key);
  else if (key === "Dead" || key === "Process") return void startTyping("replace");
  else return false;
  return true;
}

sheet.addEventListener("keydown", (event) => {
  if (event.isComposing || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return;
  const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey; // Ctrl with Alt is AltGr, which types a sign
  const wasTyping = Boolean(typingMode());
  let isDone = true;
  if (event.key === "Tab") isDone = tab(event.shiftKey);
  else if (event.key === "Enter") enter(event, isCommand);
  else isDone = wasTyping ? whileTyping(event, isCommand) : selection.active !== null && onCell(event, isCommand);
  mayLeave = event.key === "Escape";
  if (event.key === "Enter" || event.key in ARROWS) tabbedFrom = null;
  if (isDone) event.preventDefault();
});

sheet.addEventListener("focus", () => {
  if (selection.active === null && sheet.matches(":focus-visible") && shownWindows().length) choose(uidOf(shownWindows()[0]));
});

function choosePointed(event, how) {
  const row = event.target.closest("[data-uid]");
  if (row) choose(Number(row.dataset.uid), event.target.closest("[data-field]")?.dataset.field ?? selection.column, how);
}

sheet.addEventListener("mousedown", (event) => {
  if (event.button || event.target.closest(".open")) return;
  stopTyping();
  [mayLeave, tabbedFrom] = [false, null];
  if (event.target.closest("[data-uid] .line")) event.preventDefault(); // its box would take the focus from the table
  else choosePointed(event, event.shiftKey ? "range" : event.ctrlKey || event.metaKey ? "toggle" : "only");
});

sheet.addEventListener("mouseover", (event) => {
  if (event.buttons === 1 && !typingMode() && !phone.matches && document.activeElement === sheet && event.target.dataset.field) choosePointed(event, "range");
});

sheet.addEventListener("click", (event) => {
  const heading = event.target.closest("[data-sort]");
  if (heading) sortBy(heading.dataset.sort);
  else if (event.target.type === "checkbox") {
    choosePointed(event, event.shiftKey ? "range" : "toggle");
    sheet.focus({ preventScroll: true });
  } else if (event.target.closest("[data-uid]") && !event.target.closest(".line") && (phone.matches || event.target.closest(".glass, .said"))) inspect();
});

sheet.addEventListener("dblclick", (event) => event.target.dataset.field && !phone.matches && startTyping("correct"));

// Anywhere in the editor, as the project's history is also that of its fields.
document.addEventListener("keydown", (event) => {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  const key = isCommand && event.key.toLowerCase();
  if (!project || event.defaultPrevented || !["z", "y"].includes(key)) return;
  if (byId("editor").inert || byId("merge").open || event.target.closest("#issue")) return;
  event.preventDefault();
  stopTyping();
  travel(key === "y" || event.shiftKey ? redo : undo);
});
