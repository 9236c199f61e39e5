// Changes to a project's windows and values. Each gives a new project.
import { resultOf } from "./results.js";
import { fields, typed } from "./setup.js";
import { asNew, uidOf } from "./store.js";

// An empty value takes the field away.
export function withValues(values, changes) {
  const next = { ...values };
  for (const [name, value] of Object.entries(changes)) {
    if (typed(value).trim() === "") delete next[name];
    else next[name] = value;
  }
  return next;
}

// A new value ends those that its field replaces, as one way of giving the size does the others. One side of a size
// brings along the other side as it was. Where that is not known, the old size stays until both sides are given.
function replacing(window, changes) {
  const given = Object.keys(changes).filter((name) => typed(changes[name]).trim());
  const next = withValues(window, changes);
  const all = { ...changes };
  for (const name of given.filter((each) => typed(window[each]) !== typed(changes[each]))) {
    const { replaces = [], otherSide } = fields.get(name) ?? {};
    if (otherSide && !(otherSide in next)) {
      const kept = resultOf(window)?.sides[otherSide];
      if (!kept) continue;
      all[otherSide] = kept;
    }
    for (const other of replaces) if (!given.includes(other)) all[other] = null;
  }
  return all;
}

function lightsOf(window) {
  const listed = Array.isArray(window.lights) ? window.lights : [];
  return listed.map((light, index) => ({ number: index + 1, ...light }));
}

// Light 0 is the whole window.
export function valuesOf(window, light) {
  return light ? (lightsOf(window).find((each) => Number(each.number) === light) ?? {}) : window;
}

export function edited(window, changes, light = 0) {
  const own = valuesOf(window, light);
  if (Object.entries(changes).every(([name, value]) => (value === null ? !(name in own) : typed(own[name]) === typed(value)))) return window;
  if (!light) return withValues(window, replacing(window, changes));
  const changed = withValues({ number: light, ...own }, replacing(own, changes));
  const lights = lightsOf(window).filter((each) => Number(each.number) !== light);
  if (Object.keys(changed).length > 1) lights.push(changed);
  return withValues(window, { lights: lights.sort((one, other) => one.number - other.number) });
}

export function notesOf(window, light) {
  const { notes } = valuesOf(window, light);
  return notes?.constructor === Object ? notes : {};
}

// Changed words are asked about again.
export function withNote(window, heading, text, light) {
  const next = edited(window, { notes: withValues(notesOf(window, light), { [heading]: text }) }, light);
  return next === window ? window : withValues(next, { only_remarks: null });
}

export function withWindows(project, edit) {
  const windows = project.windows.map(edit);
  return windows.every((window, index) => window === project.windows[index]) ? project : { ...project, windows };
}

export const withDefaults = (project, changes) => ({ ...project, defaults: withValues(project.defaults, replacing(project.defaults, changes)) });

export function inserted(project, windows, afterUid) {
  const place = project.windows.findIndex((window) => uidOf(window) === afterUid) + 1 || project.windows.length;
  return { ...project, windows: project.windows.toSpliced(place, 0, ...windows) };
}

export function without(project, uids) {
  return { ...project, windows: project.windows.filter((window) => !uids.has(uidOf(window))) };
}

// A copy is the user's own window: no line of the file, no pane of the model, and in no revision.
// It stays under the doubts of the line that its values came from.
export function copies(project, windows) {
  const marks = new Set(project.windows.map((window) => typed(window.id)));
  return windows.map((window) => {
    let count = 2;
    const markOf = () => `${typed(window.id).replace(/ \(\d+\)$/, "")} (${count})`;
    while (marks.has(markOf())) count += 1;
    marks.add(markOf());
    const copy = withValues(window, { line: null, copy_of: window.line ?? window.copy_of ?? null, key: null, id: typed(window.id) && markOf() });
    return asNew(window.model ? { ...copy, model: { ...window.model, pane: "" } } : copy);
  });
}

// `settling` is a button's value, or a list's name and value.
export function withChoices(source, settling) {
  return { ...source, choices: withValues(source.choices, Object.fromEntries(settling)) };
}

export function settled(project, settling) {
  const { marks, ...choices } = Object.fromEntries(settling);
  if (marks) return withDefaults(project, { marks });
  return { ...project, source: withChoices(project.source, Object.entries(choices)) };
}
