// Keeps a folding panel that the server draws from the whole project up to date, while it is open.
import { showHtml } from "./dom.js";
import { isComplete, onResults } from "./results.js";
import { act, report } from "./server.js";
import { onChange, project } from "./store.js";

// `more` gives what is asked besides the project. Returns the function that brings it up to date.
export function followProject({ panel, part, action, pauseMs, more, afterwards }) {
  let shownFor = null;
  let timer;
  let request = null;

  async function fetchHtml(asked) {
    const { signal } = (request = new AbortController());
    try {
      const { html } = await act(action, asked, { signal });
      if (signal.aborted) return;
      const { scrollTop = 0 } = part.querySelector(".drawings") ?? {};
      showHtml(part, html);
      part.querySelector(".drawings")?.scrollTo({ top: scrollTop });
      part.ariaBusy = false;
      afterwards?.();
    } catch (error) {
      if (!signal.aborted) shownFor = null;
      report(error);
    }
  }

  function update({ isForced = false } = {}) {
    if (shownFor === project && !isForced) return;
    clearTimeout(timer);
    request?.abort();
    [shownFor, part.ariaBusy] = [null, true];
    if (!project || panel.hidden || !panel.open || !isComplete()) return;
    shownFor = project;
    timer = setTimeout(() => fetchHtml({ project, ...more() }), part.hasChildNodes() ? pauseMs : 0);
  }

  panel.addEventListener("toggle", () => update());
  onChange((isAnother) => isAnother && showHtml(part, ""));
  onResults(update);
  return update;
}
