import type { Scene } from "../scene/spec/schema.ts";
import type { ViewOptionName } from "../view/options.ts";
import { askedProjection, viewOption } from "../view/options.ts";
import type { ProjectionOption } from "../view/projection/catalog.ts";
import { PROJECTION_OPTIONS, takesOption } from "../view/projection/catalog.ts";
import { DEFAULT_VIEW } from "../view/view.ts";
import type { Flags } from "./flags.ts";

/** These facts about the loaded files decide whether some flags have an effect. */
export interface FileFacts {
  hasColorScale?: boolean;
  isFitted?: boolean;
}

type Requirement = [flag: keyof Flags, isMet: unknown, need?: string];

/** Returns a warning for each flag that is valid but changes nothing in this picture. */
export function unusedFlagWarnings(flags: Flags, scene: Scene, facts: FileFacts): string[] {
  const views = [scene.view, ...(scene.facet?.views ?? [])];
  const viewRequirement = (option: ViewOptionName, isMet: unknown): Requirement => [
    option,
    isMet,
    viewOption(option).needs,
  ];
  const isAccepted = (option: ProjectionOption): boolean =>
    views.some((view) => takesOption(askedProjection(view) ?? DEFAULT_VIEW.projection, option));
  const isColored = facts.hasColorScale || flags.fill !== undefined;
  const needs: Requirement[] = [
    ...PROJECTION_OPTIONS.map((option) => viewRequirement(option, isAccepted(option))),
    viewRequirement("inset", facts.isFitted || views.some((view) => view?.fit)),
    ["interval", scene.facet, "--facet"],
    ["scheme", isColored, "--fill"],
    ["scale", isColored, "--fill"],
    ["unit", isColored, "--fill"],
    ["tick-format", isColored, "--fill"],
    [
      "reduce",
      scene.marks?.some((mark) => "reduce" in mark && mark.reduce),
      "a table of countries",
    ],
    ["pixel-ratio", /\.png$/i.test(flags.output ?? flags.outputpath ?? ""), "-o FILE.png"],
  ];
  return needs
    .filter(([flag, isMet]) => flags[flag] !== undefined && !isMet)
    .map(([flag, , need]) => `--${flag} has no effect without ${need}.`);
}
