import { h, patch } from "../dom.js";
import { colour, theme } from "../theme.js";

/** @typedef {{ label: string, ink: string, dashed?: boolean, dot?: boolean, value?: string }} LegendEntry */

export const FONT = "12px Inter, system-ui, sans-serif";

/**
 * @param {Partial<uPlot.Axis>} extra
 * @returns {uPlot.Axis}
 */
export function axis(extra) {
  return {
    font: FONT,
    labelFont: FONT,
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("line", 0.75), width: 1 },
    ticks: { show: false },
    ...extra,
  };
}

/**
 * Tick labels with a full stop whatever the browser's language, as everywhere else on the page.
 * @param {uPlot} _plot
 * @param {number[]} ticks
 */
export function plainTicks(_plot, ticks) {
  return ticks.map((tick) => String(Number(tick.toPrecision(8))).replace("-", "−"));
}

/**
 * @param {{ ink: string, dashed?: boolean }} line
 * @returns {uPlot.Series}
 */
export function stroke({ ink, dashed }) {
  return { stroke: () => colour(ink), width: 2, dash: dashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : [], points: { show: false } };
}

/**
 * Writes on the canvas, kept inside the plot, with a halo so that lines do not cross the letters.
 * @param {uPlot} plot
 * @param {string} text
 * @param {number} x Canvas pixels.
 * @param {number} y
 * @param {string} ink
 */
export function caption(plot, text, x, y, ink) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.font = `600 ${11.5 * devicePixelRatio}px Inter, system-ui, sans-serif`;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  ctx.lineJoin = "round";
  ctx.lineWidth = 4 * devicePixelRatio;
  ctx.strokeStyle = colour("card");
  ctx.fillStyle = colour(ink);
  ctx.setLineDash([]);
  const width = ctx.measureText(text).width;
  const left = Math.max(bbox.left, Math.min(x - width / 2, bbox.left + bbox.width - width));
  ctx.strokeText(text, left, y);
  ctx.fillText(text, left, y);
  ctx.restore();
}

/** A uPlot canvas with a legend, which follows its container's width and the theme until the signal ends. */
export class Chart {
  /** @param {string} description For screen readers. */
  constructor(description) {
    this.legend = h("div", { class: "legend" });
    this.area = h("div", { class: "plot", role: "img", "aria-label": description });
    this.element = h("div", { class: "chart" }, this.legend, this.area);
  }

  /**
   * Apart from the constructor, because uPlot calls back into the subclass at once.
   * @param {Omit<uPlot.Options, "width">} options
   * @param {AbortSignal} signal
   */
  mount(options, signal) {
    const empty = /** @type {uPlot.AlignedData} */ (/** @type {unknown} */ (options.series.map(() => [])));
    const plot = new uPlot({ width: 240, pxAlign: false, legend: { show: false }, padding: [14, 14, 0, 0], ...options }, empty, this.area);
    const sizes = new ResizeObserver(() => {
      if (this.area.clientWidth > 0 && this.area.clientWidth !== plot.width) {
        plot.setSize({ width: this.area.clientWidth, height: options.height });
      }
    });
    sizes.observe(this.area);
    theme.addEventListener("change", () => plot.redraw(false, true), { signal });
    signal.addEventListener("abort", () => {
      sizes.disconnect();
      plot.destroy();
    });
    return plot;
  }

  /**
   * @param {LegendEntry[]} entries
   * @param {string} at Where the values were read.
   */
  showLegend(entries, at = "") {
    patch(
      this.legend,
      ...entries.map((entry) => h("span", {},
        h("i", { class: `swatch ${entry.ink}${entry.dashed ? " dashed" : ""}${entry.dot ? " dot" : ""}` }),
        entry.label,
        entry.value && h("b", {}, entry.value))),
      at !== "" && h("span", { class: "at" }, at),
    );
  }
}
