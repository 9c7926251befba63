import { get, unitPath } from "../api.js";
import { TimeChart } from "../charts/time-chart.js";
import { h, patch } from "../dom.js";
import { HOUR_S, MINUTE_S, quantity, toIso, toUnixS } from "../format.js";
import { poll } from "../poll.js";
import { figure, note, statePill, unitHref } from "./widgets.js";

/** @import { Activity, CalibrationOverview, UnitHistory, UnitSummary } from "../types.js" */

const WINDOW_S = 2 * HOUR_S;
const LEAST_WINDOW_S = 10 * MINUTE_S;
const ERROR_SAMPLES = 5;
const GOOD_ERROR_PERCENT = 3;

/** @type {Record<Activity, string>} */
export const ACTIVITY_WORDS = {
  off: "Automatic calibration is off",
  collecting: "The host is collecting data to calibrate",
  identifying: "The host is stepping load and flow to calibrate",
  fitting: "The host is fitting the model",
  sending: "The host is sending the new model",
  watching: "The host is checking the new model",
};

/** @param {number[]} values */
function median(values) {
  return values.length === 0 ? null : values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/**
 * How far off the model was before the first calibration in view; the median passes over load steps.
 * @param {UnitHistory} history
 */
function errorBeforePercent({ markers, series, unix_s: times }) {
  const first = markers.find((marker) => marker.kind === "calibration");
  const errors = times.flatMap((time, index) => {
    const [measured, model] = [series.p_teg_w?.mean[index], series.p_model_w?.mean[index]];
    return first && time < toUnixS(first.time) && measured && model ? [100 * Math.abs(model / measured - 1)] : [];
  });
  return median(errors);
}

/** @param {CalibrationOverview} calibration */
function steps({ status, runs: [run], versions }) {
  const sent = versions.find((version) => version.by !== "unit");
  return h("ul", { class: "steps" },
    h("li", { class: status.automatic ? "model" : "plain" }, ACTIVITY_WORDS[status.activity], status.last_outcome && h("small", {}, status.last_outcome)),
    run && !status.last_outcome && h("li", { class: "accent" }, "Last fit",
      h("small", {}, `Error ${quantity(run.rms_error_before_w, "W")} before, ${quantity(run.rms_error_w, "W")} after`)),
    sent && h("li", { class: sent.status === "acknowledged" ? "good" : "warn" }, `Settings version ${sent.version} ${sent.status.replace("_", " ")}`));
}

/**
 * The model's prediction beside the measured power, its error, and what the host is doing about it.
 * @param {string} id
 * @param {AbortSignal} signal
 * @param {boolean} named Whether the heading must say which unit this is.
 */
export function modelPanel(id, signal, named = false) {
  const lines = [{ key: "p_teg_w", label: "Measured", ink: "good" }, { key: "p_model_w", label: "Model", ink: "model", dashed: true }];
  const chart = new TimeChart({ title: "Measured and predicted power", unit: "W", lines, height: 250 }, signal);
  const [heading, error, progress] = [h("div", { class: "row" }), h("dl", { "data-tile": "Model error" }), h("div")];

  /** @type {number[]} */
  let recentErrors = [];

  /** @type {number | null} */
  let before = null;

  /** @param {[UnitHistory, CalibrationOverview]} loaded */
  function show([history, calibration]) {
    const toS = toUnixS(history.to);
    const fromS = Math.max(toUnixS(history.from), history.unix_s[0] ?? 0);
    chart.show({ ...history, from: toIso(fromS), to: toIso(Math.max(toS, fromS + LEAST_WINDOW_S)) });
    before = errorBeforePercent(history);
    patch(progress, steps(calibration));
  }

  const load = () => Promise.all([get(`${unitPath(id)}/history`, { last_s: WINDOW_S, channels: "p_teg_w,p_model_w" }), get(`${unitPath(id)}/calibration`)]);
  poll(() => /** @type {Promise<[UnitHistory, CalibrationOverview]>} */ (load()), show, 1500, signal);

  return {
    element: h("section", { class: "card", "aria-label": "Model beside measurement" }, heading,
      h("div", { class: "beside" }, chart.element,
        h("aside", { class: "stack tight" }, error, progress, note(h("a", { href: unitHref(id, "calibration") }, "Calibration and health"))))),

    showUnit(/** @type {UnitSummary} */ unit) {
      const judged = unit.model_error_percent;
      recentErrors = judged === null ? recentErrors : [...recentErrors, Math.abs(judged)].slice(-ERROR_SAMPLES);
      const now = median(recentErrors);
      const comparison = before === null ? "predicted against measured power" : `${quantity(before, "%")} before calibration`;
      const title = named ? [h("a", { href: unitHref(id) }, unit.name), ": model beside measurement"] : ["Model beside measurement"];
      patch(heading, h("h2", {}, ...title), named && statePill(unit));
      patch(error,
        h("dt", { class: "note" }, "Model error"),
        h("dd", { class: `figure ${now === null || judged === null ? "plain" : now < GOOD_ERROR_PERCENT ? "good" : "warn"}` }, ...figure(now, "%")),
        h("dd", { class: "note" }, judged === null ? "judged while the unit tracks and sends its prediction" : comparison));
    },
  };
}
