/** What Discord accepts: its OpenAPI description where that is present, and the rules that the description omits. */

import { existsSync, readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { sharedPath } from "./needs.ts";

const SPEC = sharedPath("specs", "discord-openapi.json");
let loaded = null;

export const hasDiscordSpec = () => existsSync(SPEC);

/** The faults of a request, as sentences; none when there is no description to check against. */
export function specFaults(method, path, body) {
  if (!hasDiscordSpec()) return [];
  loaded ??= load();
  const route = loaded.routes.find(({ pattern }) => pattern.test(path))?.template;
  const operation = loaded.paths[route]?.[method.toLowerCase()];
  if (!operation) return [`${method} ${path} is not in Discord's API`];
  if (!operation.requestBody) return [];
  const pointer = `${encodeURIComponent(route.replaceAll("/", "~1"))}/${method.toLowerCase()}`;
  const validate = loaded.ajv.getSchema(`discord#/paths/${pointer}/requestBody/content/application~1json/schema`);
  return validate(body) ? [] : [`${method} ${route}: ${loaded.ajv.errorsText(validate.errors.slice(0, 5))}`];
}

export function messageFaults(body, files = []) {
  const all = flatten(body.components ?? []);
  const text = all.map((component) => component.content ?? "").join("");
  const ids = all.flatMap((component) => component.custom_id ?? []);
  const shown = all.flatMap((component) => component.items ?? []).map((item) => item.media.url);
  const rules = {
    "suppresses mentions": body.allowed_mentions?.parse?.length === 0 && !body.allowed_mentions.replied_user,
    "is Components V2 alone": (body.flags & (1 << 15)) !== 0 && !body.content && !body.embeds,
    "has 1 to 40 components": all.length >= 1 && all.length <= 40,
    "has at most 4,000 characters": text.length <= 4000,
    "has under 10,000 bytes": Buffer.byteLength(text) < 10_000,
    "is well-formed Unicode": text.isWellFormed(),
    "has distinct custom ids": new Set(ids).size === ids.length,
    "shows exactly its files": shown.join() === files.map(({ name }) => `attachment://${name}`).join(),
  };
  return Object.keys(rules).flatMap((rule) => (rules[rule] ? [] : [`a message breaks the rule that it ${rule}`]));
}

export function commandFaults(commands) {
  return commands.flatMap(({ name, type, options = [] }) => {
    const firstOptional = options.findIndex((option) => !option.required);
    const misordered = firstOptional >= 0 && options.slice(firstOptional).some((option) => option.required);
    const isMessageAction = type === 3 && /^.{1,32}$/.test(name);
    return [
      ...(isMessageAction || /^[a-z0-9_-]{1,32}$/.test(name) ? [] : [`"${name}" is not a command name`]),
      ...(misordered ? [`${name} has a required option after an optional one`] : []),
      ...commandFaults(options),
    ];
  });
}

export function flatten(components) {
  return components.flatMap((component) => [component, ...flatten(component.components ?? [])]);
}

function load() {
  const spec = JSON.parse(readFileSync(SPEC, "utf8"));
  const ajv = new Ajv2020({ strict: false, validateSchema: false, logger: false, code: { optimize: false } });
  addFormats(ajv);
  ajv.addSchema({ paths: spec.paths, components: spec.components }, "discord");
  const literalFirst = Object.keys(spec.paths).sort((a, b) => a.split("{").length - b.split("{").length);
  const routes = literalFirst.map((template) => ({
    template,
    pattern: new RegExp(`^${template.replace(/\{\w+\}/g, "[^/]+")}$`),
  }));
  return { ajv, routes, paths: spec.paths };
}
