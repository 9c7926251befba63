import { Refusal } from "./api.js";
import { byId } from "./dom.js";

/** @type {Map<object, string>} */
const troubles = new Map();

/**
 * @param {object} source
 * @param {string | null} message
 */
function setTrouble(source, message) {
  if (message === null) {
    troubles.delete(source);
  } else {
    troubles.set(source, message);
  }
  const strip = byId("trouble");
  const first = [...troubles.values()][0] ?? "";
  strip.hidden = first === "";
  if (strip.textContent !== first) {
    strip.textContent = first;
  }
}

/**
 * Loads and shows something now and again after each pause, while the tab is visible and until the signal ends.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(value: T) => void} show
 * @param {number | (() => number)} pauseMs
 * @param {AbortSignal} signal
 * @returns {() => Promise<void>} Refreshes at once; an answer still on its way is then dropped.
 */
export function poll(load, show, pauseMs, signal) {
  let timer = 0;
  let round = 0;
  let due = false;

  async function refresh() {
    const thisRound = ++round;
    clearTimeout(timer);
    const outcome = await load().then((value) => ({ value }), (/** @type {unknown} */ error) => ({ error }));
    if (signal.aborted || thisRound !== round) {
      return;
    }
    timer = setTimeout(refreshIfVisible, typeof pauseMs === "number" ? pauseMs : pauseMs());
    if ("error" in outcome) {
      setTrouble(refresh, outcome.error instanceof Refusal ? outcome.error.message : "The host is not answering, so what you see is old. Trying again…");
    } else {
      setTrouble(refresh, null);
      show(outcome.value);
    }
  }

  function refreshIfVisible() {
    due = document.hidden;
    if (!due) {
      void refresh();
    }
  }

  document.addEventListener("visibilitychange", () => due && refreshIfVisible(), { signal });
  signal.addEventListener("abort", () => {
    clearTimeout(timer);
    setTrouble(refresh, null);
  });
  void refresh();
  return refresh;
}
