// The chosen windows' fields. Each says whether its value is their own or inherited, and from where.
import { byId, make, setText, showIn } from "./dom.js";
import { notesOf, valuesOf } from "./edits.js";
import { fields, say, setup, typed } from "./setup.js";
import { project, uidOf } from "./store.js";

const form = byId("window-fields");
const made = new Map();
let shownFor = "";
let step = {};
let isTyping = false;

function makeControl(field, id) {
  const options = Object.entries(field.options).map(([value, label]) => new Option(label, value));
  if (!field.isFree) return [make("select", { id }, new Option("", ""), ...options, new Option(say("none"), setup.none))];
  const input = make("input", { id, type: "text", autocomplete: "off", spellcheck: false });
  const box = make("div", { className: "input" }, input, field.unit ? make("span", { ariaHidden: true }, field.unit) : "");
  if (options.length) {
    box.append(make("datalist", { id: `${id}-list` }, ...options));
    input.setAttribute("list", `${id}-list`);
  }
  return [input, box];
}

function makeField(field) {
  const id = `own-${made.size}-${field.name.replace(/\W/g, "")}`;
  const [control, box = control] = makeControl(field, id);
  const note = make("p", { id: `${id}-note` });
  const unit = field.unit ? make("span", { className: "visually-hidden" }, ` (${field.unit})`) : "";
  control.name = field.name;
  control.title = field.hint;
  control.setAttribute("aria-describedby", note.id);
  const element = make("div", { className: "field" }, make("label", { htmlFor: id }, field.label, unit), box, note);
  made.set(field.name, { field, element, control, note });
  return element;
}

const groups = setup.groups.map((group) => make("details", {}, make("summary", {}, group.title), make("div", {}, ...group.fields.map(makeField))));
const notesGroup = make("details", { id: "window-notes" }, make("summary", {}, say("notes")), make("div"));
groups.splice(1, 0, notesGroup);
form.append(...groups);

// Each note is a field by this and its heading.
export const NOTE = "notes.";
const freeField = (name, label) => makeField({ name, label, unit: "", hint: "", options: {}, isFree: true, methods: [], ofLight: true });

function notesAsFields(window, light) {
  const notes = Object.entries(notesOf(window, light));
  for (const heading of [...notes.map(([each]) => each), say("remark")]) {
    if (!made.has(NOTE + heading)) notesGroup.lastChild.append(freeField(NOTE + heading, heading));
  }
  return Object.fromEntries(notes.map(([heading, text]) => [NOTE + heading, text]));
}

// A field that the program does not know is shown too, so that it can be emptied.
function addStrangers(values) {
  const isKnown = (name) => made.has(name) || setup.notFields.includes(name) || name === "number" || name === "opaque";
  for (const name of Object.keys(values).filter((each) => !isKnown(each))) {
    groups.at(-1).lastChild.append(freeField(name, name));
  }
}

// `answer` is the server's on one window, if there is any yet.
export function showFields(windows, light, answer, errors) {
  const all = windows.map((window) => ({ ...valuesOf(window, light), ...notesAsFields(window, light) }));
  const subject = `${light} ${windows.map(uidOf)}`;
  addStrangers(all[0]);
  const given = new Set(all.flatMap(Object.keys));
  for (const [name, { field, element, control, note }] of made) {
    const text = typed(all[0][name]);
    const isShared = !given.has(name) || all.every((values) => typed(values[name]) === text);
    const isUsable = field.methods.includes(project.method) && (field.ofLight || !light) && !answer?.idle.includes(name);
    const isFocused = control === document.activeElement;
    element.hidden = !(isUsable || name === NOTE + say("remark") || given.has(name) || errors[name] || isFocused);
    if (!(isTyping && isFocused)) showIn(control, isShared ? text : "", field.otherwise);
    const inherited = given.has(name) ? null : answer?.inherited[name];
    const blank = isShared ? (inherited?.text ?? "") : say("several");
    if (control.options) setText(control.options[0], blank || "–");
    else control.placeholder = blank;
    control.classList.toggle("inherited", !control.value);
    control.ariaInvalid = errors[name] ? "true" : null;
    setText(note, errors[name] ?? inherited?.origin ?? (given.has(name) && isShared && fields.get(name)?.ofLight ? say("own") : ""));
    note.className = errors[name] ? "error" : "hint";
  }
  groups.forEach((group, place) => {
    const names = [...group.querySelectorAll(".field:not([hidden]) [name]")].map((control) => control.name);
    group.hidden = !names.length;
    if (subject !== shownFor) group.open = place === 0 || names.some((name) => given.has(name));
    if (names.some((name) => errors[name])) group.open = true;
  });
  if (subject !== shownFor) [shownFor, step] = [subject, {}];
}

export function onFieldInput(listener) {
  form.addEventListener("focusin", () => (step = {}));
  form.addEventListener("input", ({ target }) => {
    isTyping = true;
    listener(target.name, target.value, target.options ? null : step);
    isTyping = false;
  });
}
