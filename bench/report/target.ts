export interface Target {
  title: string;
  bound: "at least" | "at most";
  goal: number;
  unit: "×" | "%" | " ms" | " KB" | " MB";
  /** Absent when a contestant that it needs failed or was left out. */
  measured: number | undefined;
}

export type Verdict = "met" | "missed" | "not measured";

export function atLeast(
  goal: number,
  unit: Target["unit"],
  title: string,
  measured?: number,
): Target {
  return { title, bound: "at least", goal, unit, measured };
}

export function atMost(
  goal: number,
  unit: Target["unit"],
  title: string,
  measured?: number,
): Target {
  return { title, bound: "at most", goal, unit, measured };
}

export function verdict({ bound, goal, measured }: Target): Verdict {
  if (measured === undefined) return "not measured";
  return (bound === "at least" ? measured >= goal : measured <= goal) ? "met" : "missed";
}

export function ratio(dividend?: number, divisor?: number): number | undefined {
  return dividend === undefined || !divisor ? undefined : dividend / divisor;
}
