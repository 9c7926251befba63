import { h } from "../dom.js";
import { moment, words } from "../format.js";
import { empty, pill, table } from "./widgets.js";

/** @import { CommandView } from "../types.js" */

const STATUS_INKS = { pending: "warn", acknowledged: "good", refused: "bad", expired: "plain", rolled_back: "plain" };

/** @param {CommandView["status"]} status */
export function commandPill(status) {
  return pill(STATUS_INKS[status], words(status));
}

/** @param {CommandView[]} commands */
export function commandLog(commands) {
  return commands.length === 0 ? empty("Nothing has been sent to this unit.") : table(
    [{ label: "Command", style: "wide" }, { label: "Answer" }, { label: "Sent", style: "number" }, { label: "By", style: "number" }],
    commands.map((command) => ({
      key: command.id,
      cells: [command.description, [commandPill(command.status), command.refusal && h("small", {}, command.refusal)],
        moment(command.sent), command.sent_by],
    })));
}
