import { date, DAY_S, quantity } from "../format.js";
import { colour } from "../theme.js";
import { axis, Chart, plainTicks } from "./chart.js";

/** @import { DayEnergy } from "../types.js" */

/** @param {DayEnergy} day */
const midnightS = (day) => new Date(`${day.date}T00:00`).getTime() / 1000;

/** A bar for each day: net energy, and above it what the pump took. */
export class EnergyChart extends Chart {
  /** @type {DayEnergy[]} */
  days = [];

  /** @param {AbortSignal} signal */
  constructor(signal) {
    const bar = (/** @type {string} */ ink) =>
      ({ paths: uPlot.paths.bars?.({ size: [0.7, 44] }), fill: () => colour(ink), width: 0, points: { show: false } });
    super("Energy on each day");

    /** @type {uPlot} */
    this.plot = this.mount({
      height: 200,
      series: [{}, bar("cold"), bar("good")],
      scales: {
        x: { range: (_, first, last) => [(first ?? 0) - DAY_S / 2, (last ?? 0) + DAY_S / 2] },
        y: { range: { min: { soft: 0, mode: 1, pad: 0 }, max: { soft: 0, mode: 1, pad: 0.1 } } },
      },
      axes: [
        axis({ values: "{D} {MMM}", incrs: [1, 2, 7, 14, 30, 60, 180].map((days) => days * DAY_S), space: 56, size: 28, grid: { show: false } }),
        axis({ values: plainTicks, size: 48 }),
      ],
      cursor: { y: false, points: { show: false }, drag: { x: false } },
      hooks: { setCursor: [() => this.readOut()] },
    }, signal);
  }

  /** @param {DayEnergy[]} days */
  show(days) {
    this.days = days;
    this.plot.setData([days.map(midnightS), days.map((day) => day.gross_wh), days.map((day) => day.net_wh)]);
    this.readOut();
  }

  /** Shows the day under the cursor, or else the sum. */
  readOut() {
    const day = this.days[this.plot.cursor.idx ?? -1];
    const sum = (/** @type {"net_wh" | "pump_wh"} */ key) => quantity((day ? [day] : this.days).reduce((total, each) => total + each[key], 0), "Wh");
    this.showLegend(
      [{ label: "Net", ink: "good", dot: true, value: sum("net_wh") }, { label: "Pump", ink: "cold", dot: true, value: sum("pump_wh") }],
      day ? date(midnightS(day)) : `over ${this.days.length} days`,
    );
  }
}
