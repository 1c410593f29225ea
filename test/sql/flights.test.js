import { join } from "node:path";
import { expect, test } from "vitest";
import { terrella } from "../support/command.js";
import { ALL_AIRPORTS, countFlights, expectFlights } from "../support/flights.js";
import { ROOT } from "../support/serve.js";

test("the command's three million flights agree with a count that uses no SQL", async () => {
  const { center, zoom, projection } = ALL_AIRPORTS;
  const { stdout, stderr } = terrella([
    join(ROOT, "public/examples/delays.yaml"),
    ...["--param", "hour=7", "--center", `${center}`, "--zoom", `${zoom}`],
    ...["--projection", projection],
  ]);
  expect(stderr).toBe("");
  expect(stdout).toContain("at 7 o");
  expectFlights(stdout, (await countFlights())(7));
});
