import { get, send } from "../api.js";
import { h } from "../dom.js";
import { poll } from "../poll.js";
import { Actions } from "./actions.js";
import { field, note, select } from "./widgets.js";

/** @import { AlarmRule, Channel, UnitSummary, ViewContext } from "../types.js" */

/**
 * Adds an alarm rule, or changes the one given to edit().
 * @param {ViewContext} context
 * @param {() => unknown} saved
 */
export function ruleForm({ signal, canOperate }, saved) {
  const number = () => h("input", { type: "number", step: "any", required: true });
  const name = h("input", { required: true, maxlength: 80, placeholder: "Battery low" });
  const kind = select([["level", "A level"], ["no_data", "No data"], ["fault", "Any fault"]]);
  const [unit, channel] = [select([["", "Every unit"]]), select([])];
  const [setLevel, clearLevel] = [number(), number()];
  const delay = h("input", { type: "number", min: 0, step: "any", value: 10, required: true });
  const levelFields = [field("Reading", channel), field("Set at", setLevel), field("Clear at", clearLevel)];
  const heading = h("h3");
  const actions = new Actions(saved);

  /** @type {string | null} */
  let editedId = null;

  function update() {
    heading.textContent = editedId ? "Change the rule" : "Add a rule";
    levelFields.forEach((each) => (each.hidden = kind.value !== "level"));
    setLevel.disabled = clearLevel.disabled = kind.value !== "level";
  }

  async function save() {
    const levels = kind.value === "level" && { channel: channel.value, set_level: setLevel.valueAsNumber, clear_level: clearLevel.valueAsNumber };
    const rule = { name: name.value, kind: kind.value, unit: unit.value || null, delay_s: delay.valueAsNumber, ...levels };
    await (editedId ? send("PUT", `alarm-rules/${encodeURIComponent(editedId)}`, rule) : send("POST", "alarm-rules", rule));
    reset();
  }

  function reset() {
    editedId = null;
    element.reset();
    update();
  }

  /** @param {[Channel[], UnitSummary[]]} choices */
  function offer([channels, units]) {
    if (channel.length === 0) {
      channel.append(...channels.map((each) => h("option", { value: each.key }, each.unit ? `${each.label}, ${each.unit}` : each.label)));
    }
    const offered = new Set(Array.from(unit.options, (option) => option.value));
    unit.append(...units.filter((each) => !offered.has(each.id))
      .map((each) => h("option", { value: each.id }, each.name === each.id ? each.id : `${each.name} (${each.id})`)));
  }

  const element = h("form", { onsubmit: actions.handler(save, "Saved."), hidden: !canOperate, class: "stack tight" },
    heading,
    h("div", { class: "fields" }, field("Name", name), field("Watch for", kind), field("On", unit), ...levelFields, field("After, s", delay)),
    note("A set level above the clear level alarms on high readings; below it, on low ones."),
    h("div", { class: "row" }, h("button", { class: "primary" }, "Save rule"), h("button", { type: "button", onclick: reset }, "Reset"), actions.outcome));
  kind.oninput = update;
  update();
  poll(() => /** @type {Promise<[Channel[], UnitSummary[]]>} */ (Promise.all([get("channels"), get("units")])), offer, 60_000, signal);

  return {
    element,
    edit(/** @type {AlarmRule} */ rule) {
      editedId = rule.id;
      [name.value, kind.value, unit.value, channel.value] = [rule.name, rule.kind, rule.unit ?? "", rule.channel ?? channel.value];
      [setLevel.value, clearLevel.value, delay.value] = [rule.set_level, rule.clear_level, rule.delay_s].map((value) => String(value ?? ""));
      update();
      name.focus();
    },
  };
}
