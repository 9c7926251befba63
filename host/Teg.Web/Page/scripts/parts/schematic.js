import { svg } from "../dom.js";
import { percent, quantity } from "../format.js";

/** @import { UnitDetail } from "../types.js" */

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 */
function label(x, y, text, anchor = "middle", style = "") {
  return svg("text", { x, y, "text-anchor": anchor, class: style }, text);
}

/**
 * @param {string} path
 * @param {string} style
 * @param {boolean} flowing
 */
function pipe(path, style, flowing) {
  return svg("g", {}, svg("path", { d: path, class: `pipe ${style}` }), flowing && svg("path", { d: path, class: `stream ${style}` }));
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 * @param {string} ink
 */
function block(x, y, width, height, ink) {
  return svg("rect", { x, y, width, height, rx: 8, class: `block ${ink}` });
}

/**
 * The installation with its readings on it. A sensor that is not fitted shows a dash; a failed one says so.
 * @param {UnitDetail} unit
 */
export function schematic({ summary, values, load_on: loadOn, has_pump: hasPump }) {
  const read = (/** @type {string} */ key, /** @type {string} */ unit) => (values[key] === null ? "failed" : quantity(values[key], unit));
  const value = (/** @type {string} */ key, /** @type {string} */ ink) => `value ${values[key] === null ? "bad" : ink}`;
  const generating = summary.online && (summary.p_teg_w ?? 0) > 0;
  const pumpFacts = [values.pump != null && percent(values.pump), "p_pump_w" in values && read("p_pump_w", "W")].filter(Boolean).join(" · ");
  const outputs = [loadOn !== null && `Load ${loadOn ? "on" : "off"}`, values.dump && `dump ${percent(values.dump)}`].filter(Boolean).join(" · ");

  return svg("svg", { class: "schematic", viewBox: "0 0 450 292", role: "group", "aria-label": "Schematic of the unit with its readings" },
    pipe("M10 58H316", "hot", generating),
    label(4, 20, "Hot in", "start"), label(4, 39, read("hot_in_c", "°C"), "start", value("hot_in_c", "hot")),
    label(322, 20, "Hot out", "end"), label(322, 39, read("hot_out_c", "°C"), "end", value("hot_out_c", "hot")),

    pipe("M30 284V206q0-16 16-16H280q16 0 16 16V284", "cold", summary.online && (!hasPump || (values.pump ?? 0) > 0)),
    label(4, 150, "Cold in", "start"), label(4, 169, read("cold_in_c", "°C"), "start", value("cold_in_c", "cold")),
    label(280, 250, "Cold out", "end"), label(280, 269, read("cold_out_c", "°C"), "end", value("cold_out_c", "cold")),
    hasPump && svg("g", { class: "cold" },
      svg("circle", { cx: 30, cy: 254, r: 18, class: "block" }),
      svg("path", { d: "M30 243l9 16H21z", class: "solid" }),
      label(58, 250, "Pump", "start"), label(58, 269, pumpFacts || "–", "start", "value")),

    pipe("M230 124H390V204", "wire good", generating),
    label(283, 112, read("v_teg", "V"), "middle", value("v_teg", "")), label(283, 147, read("i_teg", "A"), "middle", value("i_teg", "")),

    block(92, 42, 140, 32, "hot"),
    label(162, 62, values.hot_junction_c == null ? "Hot side" : `Junction ≈ ${Math.round(values.hot_junction_c)} °C`),
    ...[0, 1, 2, 3, 4, 5].map((leg) => svg("rect", { x: 104 + 21 * leg, y: 75, width: 11, height: 98, class: "solid plain", opacity: 0.35 })),
    block(92, 88, 140, 72, "good"),
    label(162, 113, "Generator"), label(162, 140, quantity(summary.p_teg_w, "W"), "middle", "value large"),
    block(92, 174, 140, 32, "cold"),
    label(162, 194, summary.flow_kg_s === null ? "Cold side" : `Flow ${quantity(summary.flow_kg_s, "kg/s")}`),

    block(336, 98, 108, 52, "plain"),
    label(390, 119, "Converter"), label(390, 138, values.duty == null ? "–" : `duty ${percent(values.duty)}`, "middle", "value"),
    block(336, 192, 108, 72, "plain"),
    label(390, 212, "Battery"),
    label(390, 232, read("v_bat", "V"), "middle", value("v_bat", "")), label(390, 251, read("i_bat", "A"), "middle", value("i_bat", "")),
    label(446, 284, outputs, "end"));
}
