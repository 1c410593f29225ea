import type { Scene } from "../scene/spec/schema.ts";
import { isAzimuthal, type ProjectionName } from "../view/projection/catalog.ts";
import type { Flags } from "./arguments.ts";

/** What the files have brought that an option could act on. */
export interface Brought {
  hasColorScale?: boolean;
  isFitted?: boolean;
}

/** A warning for each option that is valid, but changes nothing in this picture. */
export function unusedFlagWarnings(flags: Flags, scene: Scene, brought: Brought = {}): string[] {
  const views = [scene.view, ...(scene.facet?.views ?? [])];
  const shows = (test: (name: ProjectionName) => boolean): boolean =>
    views.some((view) => test((view?.projection ?? "perspective") as ProjectionName));
  const isColored = brought.hasColorScale || flags.fill !== undefined;
  const needs: [flag: keyof Flags, isMet: unknown, need: string][] = [
    ["distance", shows((name) => name === "perspective"), "--projection perspective"],
    ["clip", shows(isAzimuthal), "an azimuthal projection"],
    ["parallels", shows((name) => /^conic|^albers$/.test(name)), "a conic projection"],
    ["inset", brought.isFitted || views.some((view) => view?.fit), "--fit"],
    ["scheme", isColored, "--fill"],
    ["scale", isColored, "--fill"],
    ["reduce", scene.marks?.some((mark) => "reduce" in mark), "a table of countries"],
    ["pixel-ratio", /\.png$/i.test(flags.output ?? flags.outputpath ?? ""), "-o FILE.png"],
  ];
  return needs
    .filter(([flag, isMet]) => flags[flag] !== undefined && !isMet)
    .map(([flag, , need]) => `--${flag} has no effect without ${need}.`);
}
