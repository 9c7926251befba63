import { h } from "../dom.js";
import { DAY_S, HOUR_S, MINUTE_S, toIso } from "../format.js";

/** @import { Range } from "../types.js" */

/** @type {[string, number][]} */
const PRESETS = [["1 min", MINUTE_S], ["10 min", 10 * MINUTE_S], ["Hour", HOUR_S], ["Day", DAY_S],
  ["Week", 7 * DAY_S], ["Month", 30 * DAY_S], ["Year", 365 * DAY_S]];
const LEAST_SPAN_S = 5;
const MOST_SPAN_S = 3650 * DAY_S;

/** @param {number} unixS */
function localInputValue(unixS) {
  return toIso(Math.round(unixS) - MINUTE_S * new Date(1000 * unixS).getTimezoneOffset()).slice(0, 19);
}

/** Chooses the time in view: the newest so many seconds, which follows the data, or a fixed range. It is kept in the address. */
export class RangePicker {
  /** @type {Range} */
  shown = { fromS: Date.now() / 1000 - HOUR_S, toS: Date.now() / 1000 };

  /**
   * @param {URLSearchParams} query
   * @param {() => void} changed
   */
  constructor(query, changed) {
    const [from, to, last] = ["from", "to", "last"].map((key) => Number(query.get(key)));
    this.changed = changed;
    this.lastS = last >= LEAST_SPAN_S && last <= MOST_SPAN_S ? last : HOUR_S;

    /** @type {Range | null} */
    this.fixed = to > from && !Number.isNaN(new Date(1000 * from).getTime() + new Date(1000 * to).getTime()) ? { fromS: from, toS: to } : null;
    this.presets = PRESETS.map(([label, spanS]) => h("button", { type: "button", onclick: () => this.follow(spanS) }, label));
    this.ends = ["From", "To"].map((label) => h("input", { type: "datetime-local", step: 1, "aria-label": label, onchange: () => this.readEnds() }));

    /** @type {[string, string, string, () => void][]} */
    this.moves = [
      ["‹", "Earlier", "ArrowLeft", () => this.move(-0.5, 1)], ["−", "Zoom out", "-", () => this.move(0, 2)],
      ["+", "Zoom in", "+", () => this.move(0, 0.5)], ["›", "Later", "ArrowRight", () => this.move(0.5, 1)],
    ];
    this.element = h("div", { class: "row" },
      h("div", { class: "segments", role: "group", "aria-label": "Show the last" }, ...this.presets),
      h("div", { class: "segments" },
        ...this.moves.map(([sign, label, , onclick]) => h("button", { type: "button", "aria-label": label, title: label, onclick }, sign))),
      ...this.ends);
  }

  /** @returns {Record<string, string | number>} */
  query() {
    return this.fixed ? { from: toIso(this.fixed.fromS), to: toIso(this.fixed.toS) } : { last_s: this.lastS };
  }

  /** @param {Range} range What the host answered for. */
  show(range) {
    this.shown = range;
    this.presets.forEach((button, index) => button.setAttribute("aria-pressed", String(!this.fixed && PRESETS[index][1] === this.lastS)));
    if (!this.ends.some((input) => input === document.activeElement)) {
      [this.ends[0].value, this.ends[1].value] = [localInputValue(range.fromS), localInputValue(range.toS)];
    }
  }

  /** @param {number} spanS */
  follow(spanS) {
    [this.fixed, this.lastS] = [null, spanS];
    this.announce(`last=${spanS}`);
  }

  /** @param {Range} range */
  fix({ fromS, toS }) {
    const half = Math.min(MOST_SPAN_S, Math.max(LEAST_SPAN_S, toS - fromS)) / 2;
    this.fixed = { fromS: Math.round((fromS + toS) / 2 - half), toS: Math.round((fromS + toS) / 2 + half) };
    this.announce(`from=${this.fixed.fromS}&to=${this.fixed.toS}`);
  }

  /**
   * @param {number} shift In widths of the view.
   * @param {number} scale
   */
  move(shift, scale) {
    const { fromS, toS } = this.fixed ?? this.shown;
    const middle = (fromS + toS) / 2 + shift * (toS - fromS);
    this.fix({ fromS: middle - (scale * (toS - fromS)) / 2, toS: middle + (scale * (toS - fromS)) / 2 });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const move = this.moves.find(([, , key]) => key === (event.key === "=" ? "+" : event.key));
    if (move && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      move[3]();
    }
  }

  readEnds() {
    const [fromS, toS] = this.ends.map((input) => new Date(input.value).getTime() / 1000);
    if (toS > fromS && fromS >= 0) {
      this.fix({ fromS, toS });
    }
  }

  /** @param {string} search */
  announce(search) {
    history.replaceState(null, "", `${location.hash.split("?")[0]}?${search}`);
    this.changed();
  }
}
