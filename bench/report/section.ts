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
