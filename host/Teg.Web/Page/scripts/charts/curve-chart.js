import { colour } from "../theme.js";
import { axis, caption, Chart, plainTicks, stroke } from "./chart.js";

/** @typedef {{ label: string, ink: string, dashed?: boolean }} Curve */
/** @typedef {{ label: string, ink: string, x: number, y: number, value: string }} Spot */

/** Curves over a shared x axis, with named points on them. */
export class CurveChart extends Chart {
  /** @type {Spot[]} */
  spots = [];

  /**
   * @param {{ xLabel: string, yLabel: string, curves: Curve[] }} spec
   * @param {AbortSignal} signal
   */
  constructor({ xLabel, yLabel, curves }, signal) {
    super(`${yLabel} against ${xLabel}`);
    this.curves = curves;

    /** @type {uPlot} */
    this.plot = this.mount({
      height: 290,
      series: [{}, ...curves.map(stroke)],
      scales: {
        x: { time: false, range: (_, _least, most) => [0, Math.max(most ?? 1, ...this.spots.map((spot) => spot.x))] },
        y: { range: (_, least, most) => this.span(least ?? 0, most ?? 1) },
      },
      axes: [
        axis({ label: xLabel, labelSize: 16, size: 28, values: plainTicks, grid: { show: false } }),
        axis({ label: yLabel, labelSize: 16, size: 42, values: plainTicks }),
      ],
      cursor: { show: false },
      hooks: { draw: [() => this.spots.forEach((spot) => this.drawSpot(spot))] },
    }, signal);
  }

  /**
   * @param {number[]} x
   * @param {((number | null)[] | null)[]} columns One for each curve; null where it is not known.
   * @param {Spot[]} spots
   */
  show(x, columns, spots) {
    this.spots = spots;
    this.plot.setData([x, ...columns.map((column) => column ?? x.map(() => null))]);
    this.showLegend([...this.curves.filter((_, index) => columns[index]), ...spots.map((spot) => ({ ...spot, dot: true }))]);
  }

  /**
   * @param {number} least
   * @param {number} most
   * @returns {uPlot.Range.MinMax}
   */
  span(least, most) {
    const heights = [least, most, ...this.spots.map((spot) => spot.y)];
    return uPlot.rangeNum(Math.min(...heights), Math.max(...heights), 0.12, true);
  }

  /** @param {Spot} spot */
  drawSpot(spot) {
    const { ctx } = this.plot;
    const [x, y] = [this.plot.valToPos(spot.x, "x", true), this.plot.valToPos(spot.y, "y", true)];
    ctx.save();
    ctx.setLineDash([]);
    ctx.beginPath();
    ctx.arc(x, y, 6 * devicePixelRatio, 0, 2 * Math.PI);
    ctx.fillStyle = colour(spot.ink);
    ctx.strokeStyle = colour("card");
    ctx.lineWidth = 2 * devicePixelRatio;
    ctx.fill();
    ctx.stroke();
    ctx.restore();

    // Only the highest of several spots has its name above it, so that neighbours' names part.
    const above = this.spots.length > 1 && spot === this.spots.reduce((top, other) => other.y > top.y ? other : top);
    caption(this.plot, spot.label, x, y + (above ? -15 : 16) * devicePixelRatio, spot.ink);
  }
}
