// The chosen window beside the table, or over it on a phone: its result, and all its fields.
import { byId, phone, setText, showHtml } from "./dom.js";
import { edited, withNote } from "./edits.js";
import { questionList } from "./questions.js";
import { groupOf, onResults, partOf, resultOf } from "./results.js";
import { activeWindow, chosenWindows, editChosen, isDraft, onSelection } from "./selection.js";
import { ask, report } from "./server.js";
import { marksOf, say, typed } from "./setup.js";
import { onChange, project, uidOf } from "./store.js";
import { NOTE, onFieldInput, showFields } from "./window-fields.js";

// It waits for a pause in the typing, so that the row's own answer does not wait for it.
const [CHOOSING_MS, TYPING_MS] = [60, 300];
const panel = byId("inspector");
const resultPart = byId("window-result");
const questions = questionList(byId("window-questions"), { isOfOneWindow: true });
let isWanted = !phone.matches;
let light = 0; // whose fields are shown; 0 is the whole window
let shownUid = null;
let asked = null; // what was last asked about, and its answer once that has come
let lastAnswer = null; // for this window and light, though perhaps for older values
let timer;
const unfolded = new Set(); // what the user has unfolded stays so from one window to the next

function fetchResult(window, row) {
  clearTimeout(timer);
  asked?.controller.abort();
  const job = (asked = row && { row, light, controller: new AbortController() });
  if (!job) return;
  timer = setTimeout(async () => {
    const group = groupOf(window);
    try {
      job.answer = await ask("window", { ...partOf(group), window: group.indexOf(window), light }, job.controller.signal);
      if (asked === job) show();
    } catch (error) {
      if (asked === job) asked = null;
      report(error);
    }
  }, lastAnswer ? TYPING_MS : CHOOSING_MS);
}

// On a phone it covers the page, which the keyboard must then not reach.
function coverThePage(isCovered) {
  for (let part = panel; part !== document.body; part = part.parentElement) {
    for (const other of part.parentElement.children) if (other !== part && other.id !== "floating") other.inert = isCovered;
  }
}

function show() {
  const window = activeWindow();
  if (phone.matches && isWanted && !window) return close();
  // It has its place before a row is chosen, so that the table does not move under the first click.
  panel.hidden = !(isWanted && project && (window || !phone.matches));
  panel.classList.toggle("empty", !window);
  coverThePage(!panel.hidden && phone.matches);
  if (!window) setText(byId("inspector-title"), say("noneChosen"));
  if (panel.hidden || !window) return fetchResult(null, null);
  const windows = chosenWindows();
  const isOne = windows.length === 1;
  if (shownUid !== uidOf(window) || !isOne) {
    [shownUid, light, lastAnswer] = [uidOf(window), 0, null];
    showHtml(resultPart, "");
    questions.show([]);
  }
  const row = isOne ? resultOf(window) : null;
  // They change with its result, after the pause in the typing, so that no field moves between two keys.
  if (asked?.answer && asked.row === row) questions.show([window]);
  else if (isDraft(window)) questions.show([]);
  else questions.wait();
  if (asked?.row !== row || asked?.light !== light) fetchResult(window, row);
  if (isDraft(window)) showHtml(resultPart, "");
  if (asked?.answer) showHtml(resultPart, (lastAnswer = asked.answer).html);
  for (const id of unfolded) byId(id)?.setAttribute("open", "");
  resultPart.ariaBusy = isOne && !isDraft(window) && !asked?.answer;
  setText(byId("inspector-title"), isOne ? typed(window.id) || say("newWindow") : say("chosen", { count: windows.length }));
  setText(byId("chosen-marks"), isOne ? "" : say("toAll", { marks: marksOf(windows) }));
  setText(byId("fields-title"), light ? say("lightsFields", { number: light }) : say("windowsFields"));
  showFields(windows, light, lastAnswer, asked?.answer?.errors ?? (light ? {} : (row?.errors ?? {})));
}

// On a phone it is a step in the browser's history, so that Back closes it and does not leave the project.
export function inspect() {
  isWanted = true;
  show();
  if (panel.hidden) return;
  if (phone.matches && !history.state?.isInspecting) history.pushState({ isInspecting: true }, "");
  byId("inspector-title").focus({ preventScroll: true });
}

function close() {
  isWanted = false;
  if (history.state?.isInspecting) history.back();
  show();
  byId("sheet").focus();
}

const give = (changes, ofLight, step) => editChosen((window) => edited(window, changes, ofLight), step);

resultPart.addEventListener("click", (event) => {
  const folding = event.target.closest("summary")?.parentElement;
  if (folding?.open) unfolded.delete(folding.id);
  else if (folding) unfolded.add(folding.id);
  const { light: chosen, opaque, sets, of } = event.target.closest("button, input")?.dataset ?? {};
  if (chosen) {
    [light, lastAnswer] = [Number(chosen), null];
    show();
  } else if (opaque) give({ opaque: event.target.checked || null }, Number(opaque));
  // An option that was found for older values is not taken.
  else if (sets && asked?.answer) give(JSON.parse(sets), Number(of));
});
panel.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  if (phone.matches) close();
  else byId("sheet").focus();
});
byId("close-inspector").onclick = close;
addEventListener("popstate", ({ state }) => {
  if (!phone.matches) return;
  if (state?.isInspecting) inspect();
  else if (isWanted) close();
});
phone.addEventListener("change", () => {
  isWanted = !phone.matches;
  show();
});
onFieldInput((name, value, step) => {
  if (name.startsWith(NOTE)) editChosen((window) => withNote(window, name.slice(NOTE.length), value, light), step);
  else give({ [name]: value }, light, step);
});
onChange((isAnother) => {
  if (!isAnother) return;
  isWanted = !phone.matches;
  show();
});
onResults(show);
onSelection(show);
