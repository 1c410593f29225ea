import type { Attempted } from "../attempt.ts";
import { figure, table } from "./markdown.ts";
import { type Target, verdict } from "./target.ts";

export interface Measurement extends Attempted {
  title: string;
}

/** What a suite found. */
export interface Section {
  title: string;
  /** Markdown: what the figures are, and their tables. */
  blocks: string[];
  targets: Target[];
  /** Every figure, unrounded, for `results.json`. */
  measurements: Measurement[];
}

/** Makes one section of several, each under a heading of its own. */
export function joinSections(title: string, parts: Section[]): Section {
  return {
    title,
    blocks: [...parts.flatMap((part) => [`### ${part.title}`, ...part.blocks]), "### Targets"],
    targets: parts.flatMap(({ targets }) => targets),
    measurements: parts.flatMap(({ measurements }) => measurements),
  };
}

export function formatSection({ title, blocks, targets, measurements }: Section): string {
  const failures = measurements
    .filter(({ failure }) => failure)
    .map((failed) => `- ${failed.title} did not finish: ${failed.failure}.`);
  const verdicts = targets.map((target) => [
    target.title,
    `${target.bound} ${target.goal}${target.unit}`,
    figure(target.measured, target.unit),
    verdict(target),
  ]);
  const targetTable =
    targets.length > 0 && table(["Target", "Goal", "Measured", "Verdict"], verdicts);
  return [`## ${title}`, ...blocks, failures.join("\n"), targetTable].filter(Boolean).join("\n\n");
}
