import { get, send, unitPath } from "../api.js";
import { h } from "../dom.js";
import { keyLabel, words } from "../format.js";
import { poll } from "../poll.js";
import { Actions } from "./actions.js";
import { empty, field, note } from "./widgets.js";

/** @import { Limit, ViewContext } from "../types.js" */

/**
 * The unit's limits, a section at a time. Only what was changed is sent.
 * @param {string} id
 * @param {ViewContext} context
 * @param {() => unknown} sent
 */
export function limitsForm(id, { signal, canOperate }, sent) {
  const body = h("fieldset", { class: "stack tight", disabled: !canOperate });
  const actions = new Actions(sent);

  /** @type {Map<string, HTMLInputElement>} */
  const inputs = new Map();

  async function submit() {
    const changed = [...inputs.values()].filter((input) => input.valueAsNumber !== Number(input.defaultValue));
    await send("PATCH", `${unitPath(id)}/limits`, Object.fromEntries(changed.map((input) => [input.name, input.valueAsNumber])));
    changed.forEach((input) => (input.defaultValue = input.value));
  }

  /** @param {Limit} limit */
  function limitField({ key, min, max, meaning }) {
    const input = h("input", { type: "number", step: "any", required: true, name: key, min, max });
    inputs.set(key, input);
    return field(keyLabel(key.split(".")[1]), input, meaning);
  }

  /** @param {Limit[]} limits */
  function build(limits) {
    const sectionOf = (/** @type {Limit} */ limit) => limit.key.split(".")[0];
    const sections = [...new Set(limits.map(sectionOf))].map((section, index) => h("details", { open: index === 0 },
      h("summary", {}, section === "limits" ? "Protection" : words(section)),
      h("div", { class: "fields" }, ...limits.filter((limit) => sectionOf(limit) === section).map(limitField))));
    body.replaceChildren(...sections,
      h("div", { class: "row" }, h("button", { class: "primary" }, "Send limits"), actions.outcome),
      note("The unit checks and stores them, and refuses what would pass its hard limits. An offline unit gets them when it returns."));
  }

  /** @param {Limit[]} limits */
  function show(limits) {
    if (limits.length === 0) {
      body.replaceChildren(empty("This unit has not reported its settings, so there are no limits to edit."));
    } else if (limits.length !== inputs.size) {
      inputs.clear();
      build(limits);
    }

    // What someone is typing is left alone; the rest follows the unit, also after a refusal.
    for (const limit of limits) {
      const input = inputs.get(limit.key);
      if (input && input.value === input.defaultValue) {
        input.value = input.defaultValue = String(limit.value);
      }
    }
  }

  poll(() => get(`${unitPath(id)}/limits`), show, 3000, signal);
  return h("form", { onsubmit: actions.handler(submit, "Queued for the unit.") }, body);
}
