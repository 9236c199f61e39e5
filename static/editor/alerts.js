// Messages that float over the page, one of each kind, and the progress of a long job.
import { byId, make, setText } from "./dom.js";

const shown = new Map();
const PASSING_MS = 6000;

export function dismiss(kind) {
  shown.get(kind)?.remove();
  shown.delete(kind);
}

// `action` is a button's label, and what it does.
export function alert(kind, text, { isFault = true, action } = {}) {
  if (isFault && shown.get(kind)?.firstChild.textContent === text) return;
  dismiss(kind);
  const notice = byId("alert").content.firstElementChild.cloneNode(true);
  notice.classList.toggle("fault", isFault);
  notice.dataset.alert = kind;
  notice.firstChild.textContent = text;
  notice.querySelector("button").onclick = () => dismiss(kind);
  if (action) notice.lastChild.prepend(make("button", { type: "button", onclick: action[1] }, action[0]));
  byId("alerts").append(notice);
  shown.set(kind, notice);
  return notice;
}

export function tell(text) {
  const notice = alert("news", text, { isFault: false });
  setTimeout(() => shown.get("news") === notice && dismiss("news"), PASSING_MS);
}

let jobs = 0;

function showProgress(done, total) {
  const bar = byId("working").querySelector("progress");
  if (total) Object.assign(bar, { max: total, value: done });
  else bar.removeAttribute("value");
  setText(byId("working").querySelector("span"), total ? `${done} / ${total}` : "");
}

export async function withProgress(job) {
  jobs += 1;
  showProgress(0, 0);
  byId("working").hidden = false;
  try {
    return await job(showProgress);
  } finally {
    jobs -= 1;
    byId("working").hidden = jobs === 0;
  }
}
