import { h } from "./dom.js";

const STORAGE_KEY = "teg-theme";
const systemDark = matchMedia("(prefers-color-scheme: dark)");

/** @type {Map<string, string>} */
const resolved = new Map();

/** Raises "change" when canvases must be drawn again. */
export const theme = new EventTarget();

function announce() {
  resolved.clear();
  theme.dispatchEvent(new Event("change"));
}

/**
 * Follows the system until the button is used.
 * @param {HTMLElement} button
 */
export function startTheme(button) {
  const root = document.documentElement;
  root.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? "";
  systemDark.addEventListener("change", announce);
  button.addEventListener("click", () => {
    const dark = root.dataset.theme ? root.dataset.theme === "dark" : systemDark.matches;
    root.dataset.theme = dark ? "light" : "dark";
    localStorage.setItem(STORAGE_KEY, root.dataset.theme);
    announce();
  });
}

/**
 * A style sheet colour in the form that a canvas takes.
 * @param {string} name
 */
export function colour(name, opacity = 1) {
  if (!resolved.has(name)) {
    const probe = document.body.appendChild(h("span", { hidden: true }));
    probe.style.color = `var(--${name === "plain" ? "muted" : name})`;
    resolved.set(name, getComputedStyle(probe).color);
    probe.remove();
  }
  return String(resolved.get(name)).replace(")", `, ${opacity})`);
}
