import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { nameOfRow } from "../../atlas/match/assign.ts";
import type { Identified } from "../../atlas/match/identify.ts";
import { foldName } from "../../atlas/places/fold-name.ts";
import type { SearchHit } from "../../atlas/places/search.ts";
import { keysOfHit, searchEverywhere, searchMaps } from "../../atlas/places/search.ts";
import { counted } from "../../io/problems.ts";
import { defined } from "../../scene/spec/settings.ts";
import { titleOf } from "../marking/places.ts";
import type { Results } from "../marking/search-hits.ts";
import { MAX_RESULTS } from "../marking/search-hits.ts";
import type { Page } from "../state/page.ts";
import { Button } from "../ui/button.tsx";
import { Combobox } from "../ui/combobox.tsx";
import type { SubjectProps } from "./subject.ts";

const MAX_LISTED = 100;

/** Returns the distinct names of a table, by what became of them. */
function sortNames({
  match,
}: Identified): Record<"matched" | "unmatched" | "totals", Map<string, number>> {
  const [matched, unmatched, totals] = [0, 1, 2].map(() => new Map<string, number>());
  match.features.forEach((feature, row) => {
    const names = feature >= 0 ? matched : match.isAggregate?.[row] ? totals : unmatched;
    names.set(nameOfRow(match, row), feature);
  });
  unmatched.delete("");
  return { matched, unmatched, totals };
}

/** Searches only for the kind of place that a table's other rows are. */
function searchPlacesLike(
  page: Page,
  places: Identified,
  query: string,
  takesGuesses: boolean,
): Results<SearchHit> {
  if (places.kind === "country" || places.kind === "feature") {
    // Enter takes the first result, so what the user types must not find a place that only resembles it.
    const now = searchMaps([places.map], query, MAX_RESULTS).filter(
      (hit) => takesGuesses || keysOfHit(hit).some((key) => key.includes(foldName(query))),
    );
    return { now, later: Promise.resolve(now) };
  }
  const all = searchEverywhere(page.drawing, query, 10 * MAX_RESULTS);
  return {
    now: [],
    later: all.then((hits) =>
      hits.filter(({ found }) => found.entry?.kind === places.kind).slice(0, MAX_RESULTS),
    ),
  };
}

/** Says which of a table's names have found their places, and lets the user give the others theirs. */
export function MatchReport({
  subject,
  places,
}: SubjectProps & { places: Identified }): JSX.Element {
  const { page, name, entry, editSource } = subject;
  const { matched, unmatched, totals } = useMemo(() => sortNames(places), [places]);
  const assign = (text: string, place?: string): Promise<boolean> => {
    const assigned = defined({ ...entry.assign, [text]: place }) as Record<string, string>;
    return editSource({ assign: Object.keys(assigned).length > 0 ? assigned : undefined });
  };
  const placeOf = (feature: number): string =>
    (places.kind === "city" ? places.match.cities[feature] : places.map.placeOf(feature)).name;
  const pairs = [...matched]
    .slice(0, 5 * MAX_LISTED)
    .map(([text, feature]) =>
      text === placeOf(feature) || places.match.groups ? text : `${text} → ${placeOf(feature)}`,
    );
  return (
    <div id={`${name}-matches`} class="matches">
      <details>
        <summary>
          {matched.size} of {counted(matched.size + unmatched.size, "name")} matched
          {totals.size > 0 && `, ${counted(totals.size, "total")} left out`}
        </summary>
        <p>{pairs.join("; ")}</p>
        {totals.size > 0 && <p>Left out: {[...totals.keys()].join("; ")}</p>}
      </details>
      {unmatched.size > 0 && (
        <details class="unmatched" open={unmatched.size <= 4}>
          <summary>{unmatched.size} not found</summary>
          {[...unmatched.keys()].slice(0, MAX_LISTED).map((text) => (
            <div key={text} class="assignment">
              <span title={text}>{text}</span>
              <Combobox
                label={`Place of ${text}`}
                placeholder="is…"
                hint={text}
                search={(query) => searchPlacesLike(page, places, query, query === text)}
                onChoose={(hit) => assign(text, hit.query)}
              />
            </div>
          ))}
        </details>
      )}
      {Object.entries(entry.assign ?? {}).map(([text, place]) => (
        <div key={text} class="row">
          <p>
            {text} → {titleOf(page.drawing, place)}
          </p>
          <Button
            class="small"
            icon="close"
            label={`Unassign ${text}`}
            onPress={() => assign(text)}
          />
        </div>
      ))}
    </div>
  );
}
