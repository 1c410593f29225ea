import { sceneFromSettings } from "../scene/from-settings.ts";
import type { Scene } from "../scene/schema.ts";
import type { Flags } from "./arguments.ts";
import { UsageError } from "./usage-error.ts";

const CLASHES = [
  ["center", "country"],
  ["center", "fit"],
  ["country", "fit"],
  ["fit", "zoom"],
] as const;

/** The scene that the options describe. */
export function sceneOfFlags(flags: Flags): Scene {
  for (const [one, other] of CLASHES) {
    if (flags[one] === undefined || flags[other] === undefined) continue;
    const advice = other === "zoom" ? "Use --country with --zoom." : "Use one of them.";
    throw new UsageError(`--${one} and --${other} cannot go together. ${advice}`);
  }
  try {
    return sceneFromSettings(flags);
  } catch (error) {
    throw new UsageError(`--${(error as Error).message}`);
  }
}
