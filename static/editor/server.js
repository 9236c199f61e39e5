// Requests to the server. Each gives its answer, or throws a `Refused` or an `Away`.
import { alert, dismiss, withProgress } from "./alerts.js";
import { say, setup } from "./setup.js";

const BUSY = 503;
const TRIES = 30;
const PAUSE_MS = 700;
const NEWLINE = 10;

export class Away extends Error {}

export class Refused extends Error {
  constructor(problems) {
    super(problems.map((problem) => problem.text).join(" "));
    this.problems = problems;
  }
}

async function post(path, body, signal) {
  for (let tries = 1; ; tries += 1) {
    const response = await fetch(`${setup.address}/${path}?lang=${setup.language}`, { method: "POST", body, signal });
    if (response.ok) return response;
    if (response.status !== BUSY || tries === TRIES) {
      const { detail } = await response.json();
      throw new Refused(detail.map((error) => ({ field: "", text: error.msg })));
    }
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
}

async function reaching(signal, request) {
  try {
    const answer = await request();
    dismiss("away");
    if (answer.problems) throw new Refused(answer.problems);
    return answer;
  } catch (error) {
    throw error instanceof Refused || signal?.aborted ? error : new Away(say("offline"));
  }
}

export function ask(view, asked, signal) {
  return reaching(signal, async () => (await post(`ask/${view}`, JSON.stringify(asked), signal)).json());
}

// The answer is lines of "done total", a line of JSON that says what follows, and then the document.
async function readStream(response, onProgress) {
  const reader = response.body.getReader();
  const parts = [];
  let head = null;
  let rest = new Uint8Array();
  for (let chunk; !(chunk = await reader.read()).done; ) {
    if (head) {
      parts.push(chunk.value);
      continue;
    }
    rest = new Uint8Array(await new Blob([rest, chunk.value]).arrayBuffer());
    for (let end; !head && (end = rest.indexOf(NEWLINE)) >= 0; rest = rest.subarray(end + 1)) {
      const line = new TextDecoder().decode(rest.subarray(0, end));
      if (line.startsWith("{")) head = JSON.parse(line);
      else onProgress?.(...line.split(" ").map(Number));
    }
  }
  if (head.problems) return head;
  const blob = new Blob([rest, ...parts], { type: head.type });
  if (blob.size !== head.size) throw new Away();
  return head.filename ? { blob, filename: head.filename } : JSON.parse(await blob.text());
}

export function act(action, asked, { file, signal, onProgress } = {}) {
  const body = new FormData();
  if (file) body.set("file", file);
  body.set("asked", JSON.stringify(asked));
  return reaching(signal, async () => readStream(await post(`do/${action}`, body, signal), onProgress));
}

export function report(error, wording = (cause) => cause) {
  if (error instanceof Away) alert("away", error.message);
  else if (error instanceof Refused) alert("refused", wording(error.message));
  else if (error.name !== "AbortError") throw error;
}

// For what the user has asked for and waits on. If it fails, that is said, and there is no answer.
export async function perform(action, asked, { file, wording } = {}) {
  dismiss("refused");
  try {
    return await withProgress((onProgress) => act(action, asked, { file, onProgress }));
  } catch (error) {
    report(error, wording);
    return null;
  }
}
