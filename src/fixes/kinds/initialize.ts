import { insert } from "../../compiler/edits.ts";
import { within } from "../code/code.ts";
import { splitType } from "../code/owning.ts";
import { indentOf, indentStep, quote } from "../code/rewrite.ts";
import { isCollection, isScalar } from "../code/traits.ts";
import { bindingOf, letOf } from "../code/variables.ts";
import type { Candidate } from "../fix.ts";
import { propose, RANK } from "../rank.ts";
import type { Site } from "../site.ts";

/** Gives a variable a first value, where its type has an evident one. */
export function initialize({ code, error, variable, node }: Site): Candidate[] {
  const statement = letOf(code, variable);
  if (error !== "E0381" || !variable || !statement || statement.value) return [];
  const type = statement.type ? code.text(statement.type) : code.typeOf(variable);
  const assignments = code.all("assign").filter(({ target }) => bindingOf(code, target) === variable);
  const value = assignments.some(({ operator }) => operator === "*")
    ? firstValue(type)?.replace("0", "1")
    : firstValue(type);
  if (!value) return [];
  const name = quote(code, variable.name);
  const plain = assignments.filter(({ operator }) => !operator);
  const cost =
    plain.length > 0 ? `No run-time cost, but check that \`${value}\` is right where no branch sets it.` : "No cost.";
  const open = code
    .all("if")
    .findLast(
      (branch) =>
        !branch.alternative &&
        branch.span.end <= node.span.start &&
        plain.some((assignment) => within(branch.consequence, assignment)),
    );
  const indent = open ? indentOf(code, open) : "";
  const otherwise =
    open && insert(open.span.end, ` else {\n${indent}${indentStep(code)}${variable.name.text} = ${value};\n${indent}}`);
  return [
    ...propose(
      "initialize",
      RANK.good,
      `Start ${name} at \`${value}\``,
      cost,
      insert((statement.type ?? statement.pattern).span.end, ` = ${value}`),
    ),
    ...propose("initialize", RANK.good - 1, `Set ${name} in an \`else\` branch too`, cost, otherwise ?? null),
  ];
}

function firstValue(type: string): string | undefined {
  if (/^(?:f32|f64|\{float\})$/.test(type)) return "0.0";
  if (type === "bool") return "false";
  if (type === "char") return "' '";
  if (isScalar(type)) return "0";
  if (/^&(?:'\w+ )?str$/.test(type)) return '""';
  if (type.startsWith("Option<")) return "None";
  if (type === "String" || isCollection(type)) return `${splitType(type).name}::new()`;
  const [, element, length] = /^\[(.*); (\w+)\]$/.exec(type) ?? [];
  const first = element && isScalar(element) ? firstValue(element) : undefined;
  return first && `[${first}; ${length}]`;
}
