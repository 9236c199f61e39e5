// The open project, as its file has it, and its history. Nothing in it is ever changed in place.
const MOST_STEPS = 200;
const UID = Symbol("uid"); // follows a window through its edits, and is never saved

export let project = null;
let past = [];
let future = [];
let lastStep = null;
let lastUid = 0;
const listeners = [];

export const uidOf = (window) => window[UID];
export const asNew = (window) => ({ ...window, [UID]: (lastUid += 1) });
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;

// A listener is told whether another project has been opened.
export function onChange(listener) {
  listeners.push(listener);
}

function set(next, isAnother = false) {
  project = next;
  for (const listener of listeners) listener(isAnother);
}

export function open(next) {
  [past, future, lastStep] = [[], [], null];
  set(next && { ...next, windows: next.windows.map(asNew) }, true);
}

// Changes that follow one another under the same `step`, as the keys of one value do, are undone together.
export function change(next, step = null) {
  if (next === project) return;
  if (!step || step !== lastStep) past = [...past.slice(1 - MOST_STEPS), project];
  [future, lastStep] = [[], step];
  set(next);
}

// For what only follows from the last change.
export function amend(next) {
  set(next);
}

export function cancel(step) {
  if (step !== lastStep) return;
  lastStep = null;
  set(past.pop());
}

export function undo() {
  if (!canUndo()) return;
  future.push(project);
  lastStep = null;
  set(past.pop());
}

export function redo() {
  if (!canRedo()) return;
  past.push(project);
  lastStep = null;
  set(future.pop());
}

// The open project as the server has changed it. What it left alone stays the same object, with its results.
export function adopted(next) {
  const same = Map.groupBy(project.windows, (window) => JSON.stringify(window));
  const kept = next.windows.map((window) => same.get(JSON.stringify(window))?.shift());
  const byLine = new Map([...same.values()].flat().filter((window) => window.line).map((window) => [window.line, window]));
  const windows = next.windows.map((window, index) => {
    const before = byLine.get(window.line);
    return kept[index] ?? (before ? { ...window, [UID]: before[UID] } : asNew(window));
  });
  const isSameHistory = JSON.stringify(next.revisions) === JSON.stringify(project.revisions);
  return { ...next, windows, ...(isSameHistory && next.revisions && { revisions: project.revisions }) };
}
