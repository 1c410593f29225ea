import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Switch } from "../ui/fields.tsx";
import { Slider } from "../ui/slider.tsx";
import type { SubjectProps } from "./subject.ts";
import { shownChannel, wideColumnsOf } from "./subject.ts";
import { timelineOf } from "./timeline.ts";

/** Steps or plays through the years of a table. */
export function TimeSlider({ subject }: SubjectProps): JSX.Element | null {
  const shown = shownChannel(subject);
  // Every edit makes a new subject, but the times depend on only this much of it.
  const timeline = useMemo(
    () => timelineOf(subject),
    [
      subject.data,
      subject.mark.reduce,
      shown?.channel,
      wideColumnsOf(subject).length > 0 || shown?.column,
    ],
  );
  const index = timeline?.indexOf(subject) ?? -1;
  if (!timeline || index < 0) return null;
  const { labels } = timeline;
  const isYearly = /^\d{4}\b(?![-/])/.test(labels[0]);
  const sharesScale = timeline.sharesScale(subject);
  return (
    <>
      <Slider
        id={`${subject.name}-time`}
        label={isYearly ? "Year" : "Time"}
        max={labels.length - 1}
        value={index}
        format={(at) => labels[at] ?? ""}
        onChange={(at) => timeline.show(subject, at, sharesScale)}
        canPlay
        // Colours that changed their meaning at each step would hide the change that is played.
        onPlay={() => timeline.show(subject, index, true)}
      />
      {shown && (
        <Switch
          label={`One scale for all ${isYearly ? "years" : "times"}`}
          value={sharesScale}
          onChange={(isOn) => timeline.show(subject, index, isOn)}
        />
      )}
    </>
  );
}
