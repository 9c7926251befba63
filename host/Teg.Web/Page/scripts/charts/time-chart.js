import { DAY_S, MINUTE_S, moment, quantity, toUnixS } from "../format.js";
import { colour } from "../theme.js";
import { axis, caption, Chart, plainTicks, stroke } from "./chart.js";

/** @import { Marker, Range, UnitHistory } from "../types.js" */
/** @typedef {{ key: string, label: string, ink: string, dashed?: boolean }} Line */
/** @typedef {{ title: string, unit: string, lines: Line[], height: number, fromZero?: boolean, onZoom?: (range: Range) => void }} TimeChartSpec */

export const MARKER_INKS = { fault: "bad", reboot: "plain", calibration: "model" };
const CAPTION_SPACING_PX = 84;

/** Rows of uPlot's tick table: the least step, the usual label, and the labels at a new year, month and day. */
const TIME_TICKS = [
  [365 * DAY_S, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY_S, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY_S, "{D} {MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [MINUTE_S, "{HH}:{mm}", "\n{D} {MMM}", null, "\n{D} {MMM}", null, null, null, 1],
  [0.001, "{HH}:{mm}:{ss}", "\n{D} {MMM}", null, "\n{D} {MMM}", null, null, null, 1],
];

/**
 * Points with a gap on both sides, which a line alone would not show.
 * @param {uPlot} plot
 * @param {number} series
 */
function lonePoints(plot, series) {
  const values = plot.data[series];
  const lone = Array.from(values, (_, index) => index).filter((i) => values[i] != null && values[i - 1] == null && values[i + 1] == null);
  return lone.length > 0 ? lone : null;
}

/** Means as lines over a band from each bucket's least to its greatest value, so that no peak is lost. */
export class TimeChart extends Chart {
  /** @type {Marker[]} */
  markers = [];

  /** @type {Range} */
  range = { fromS: 0, toS: 1 };

  /**
   * @param {TimeChartSpec} spec
   * @param {AbortSignal} signal
   */
  constructor(spec, signal) {
    const hidden = { stroke: "transparent", width: 0, points: { show: false } };
    const dots = (/** @type {Line} */ line) => ({ show: false, filter: lonePoints, size: 5, fill: () => colour(line.ink) });
    super(`${spec.title} against time`);
    this.spec = spec;

    /** @type {uPlot} */
    this.plot = this.mount({
      height: spec.height,
      series: [{}, ...spec.lines.flatMap((line) => [{ ...stroke(line), width: 1.75, points: dots(line) }, hidden, hidden])],
      bands: spec.lines.map((line, index) => ({ series: [3 * index + 3, 3 * index + 2], fill: () => colour(line.ink, 0.16) })),
      scales: {
        x: { range: () => [this.range.fromS, this.range.toS] },
        y: { range: { min: spec.fromZero ? { soft: 0, mode: 1, pad: 0.05 } : { pad: 0.15 }, max: { pad: 0.15 } } },
      },
      axes: [axis({ values: TIME_TICKS, space: 80, size: 40, grid: { show: false } }), axis({ values: plainTicks, size: 48, space: 26 })],
      cursor: { y: false, points: { show: false }, drag: { x: Boolean(spec.onZoom), setScale: false },
        sync: { key: "time" }, bind: { dblclick: () => null } },
      hooks: { draw: [() => this.drawMarkers()], setCursor: [() => this.readOut()], setSelect: [() => this.zoomToSelection()] },
    }, signal);
  }

  /** @param {UnitHistory} history */
  show(history) {
    const none = history.unix_s.map(() => null);
    const columns = this.spec.lines.map((line) => history.series[line.key]).flatMap((s) => (s ? [s.mean, s.min, s.max] : [none, none, none]));
    this.markers = history.markers;
    this.range = { fromS: toUnixS(history.from), toS: toUnixS(history.to) };
    this.plot.setData([history.unix_s, ...columns]);
    this.readOut();
  }

  /** Shows the values under the cursor, or else the newest. */
  readOut() {
    const { data, cursor } = this.plot;
    const pointed = cursor.idx != null && cursor.idx < data[0].length ? cursor.idx : null;
    const index = pointed ?? data[0].length - 1;
    const entries = this.spec.lines
      .map((line, position) => ({ line, values: Array.from(data[3 * position + 1]) }))
      .filter(({ values }) => values.some((value) => value != null))
      .map(({ line, values }) => ({ ...line, value: quantity(values[index], this.spec.unit) }));
    this.showLegend(entries, pointed === null ? "" : moment(data[0][pointed]));
  }

  zoomToSelection() {
    const { left, width } = this.plot.select;
    this.plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > 4) {
      this.spec.onZoom?.({ fromS: this.plot.posToVal(left, "x"), toS: this.plot.posToVal(left + width, "x") });
    }
  }

  drawMarkers() {
    const { ctx, bbox } = this.plot;
    let lastCaptionX = -Infinity;
    for (const marker of this.markers) {
      const x = Math.round(this.plot.valToPos(toUnixS(marker.time), "x", true));
      ctx.save();
      ctx.fillStyle = colour(MARKER_INKS[marker.kind], 0.55);
      ctx.fillRect(x, bbox.top, devicePixelRatio, bbox.height);
      ctx.restore();
      if (x - lastCaptionX > CAPTION_SPACING_PX * devicePixelRatio) {
        caption(this.plot, marker.kind, x, bbox.top - 7 * devicePixelRatio, MARKER_INKS[marker.kind]);
        lastCaptionX = x;
      }
    }
  }
}
