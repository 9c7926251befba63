const NONE = "–";
export const MINUTE_S = 60;
export const HOUR_S = 3600;
export const DAY_S = 86400;

/**
 * Three figures, or all the whole ones.
 * @param {number | null | undefined} value
 */
export function figures(value, count = 3) {
  if (value == null) {
    return NONE;
  }
  const decimals = value === 0 ? 0 : Math.min(7, Math.max(0, count - 1 - Math.floor(Math.log10(Math.abs(value)))));
  return value.toFixed(decimals).replace("-", "−");
}

/**
 * A value and its unit, scaled to kilo or milli where that reads better.
 * @param {number | null | undefined} value
 * @param {string} unit
 * @returns {[string, string]}
 */
export function scaled(value, unit) {
  if (value == null) {
    return [NONE, ""];
  }
  const size = Math.abs(value);
  if (unit === "°C" || unit === "%") {
    return [value.toFixed(1).replace(/^-(?=0\.0$)/, "").replace("-", "−"), unit];
  }
  if (["W", "Wh"].includes(unit) && size >= 1000) {
    return size >= 1e6 ? [figures(value / 1e6), `M${unit}`] : [figures(value / 1000), `k${unit}`];
  }
  if (["W", "Wh", "V", "A"].includes(unit) && size < 0.1 && size > 0) {
    return [figures(Math.round(value * 1e5) / 100), `m${unit}`];
  }
  return [figures(value), unit];
}

/**
 * @param {number | null | undefined} value
 * @param {string} unit
 */
export function quantity(value, unit) {
  return scaled(value, unit).join("\u00a0").trim();
}

/** @param {number} share From 0 to 1. */
export function percent(share) {
  return `${Math.round(100 * share)}\u00a0%`;
}

/** @param {number} seconds */
export function duration(seconds) {
  /** @type {[number, string][]} */
  const units = [[DAY_S, "days"], [HOUR_S, "h"], [MINUTE_S, "min"]];
  const [size, name] = units.find(([least]) => seconds >= 2 * least) ?? [1, "s"];
  return `${Math.round(seconds / size)}\u00a0${name}`;
}

/** @param {number | null} seconds */
export function ago(seconds) {
  if (seconds === null) {
    return "never";
  }
  return seconds < 5 ? "just now" : `${duration(seconds)} ago`;
}

const momentFormat = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit", second: "2-digit" });
const dateFormat = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric" });

/**
 * In the browser's time zone.
 * @param {string | number} time ISO 8601, or seconds since 1970.
 */
export function moment(time) {
  return momentFormat.format(typeof time === "string" ? new Date(time) : 1000 * time);
}

/** @param {number} unixS */
export function date(unixS) {
  return dateFormat.format(1000 * unixS);
}

/** @param {string} isoTime */
export function toUnixS(isoTime) {
  return Date.parse(isoTime) / 1000;
}

/** @param {number} unixS */
export function toIso(unixS) {
  return new Date(1000 * unixS).toISOString();
}

/** @param {string} name Such as rolled_back. */
export function words(name) {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");
}

const UNIT_SUFFIXES = [
  ["_v_per_k", "V/K"], ["_k_per_w", "K/W"], ["_j_per_kg_k", "J/(kg K)"], ["_j_per_k", "J/K"], ["_kg_s", "kg/s"], ["_ohm", "Ω"],
  ["_v", "V"], ["_a", "A"], ["_w", "W"], ["_c", "°C"], ["_per_k", "1/K"], ["_k", "K"], ["_s", "s"],
];

/**
 * @param {string} key A key that carries its unit, such as max_input_v.
 * @param {string} [name] To stand for the key's own words.
 */
export function keyLabel(key, name) {
  const suffix = UNIT_SUFFIXES.find(([ending]) => key.endsWith(ending));
  return suffix ? `${name ?? words(key.slice(0, -suffix[0].length))}, ${suffix[1]}` : name ?? words(key);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
