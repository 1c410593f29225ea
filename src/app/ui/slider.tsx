import type { JSX } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import { playingSlider } from "../state/playing.ts";
import { Button } from "./button.tsx";
import { useDraft } from "./fields.tsx";

interface SliderProps {
  id?: string;
  label: string;
  min?: number;
  max: number;
  step?: number;
  value: number;
  format(value: number): string;
  onChange(value: number): unknown;
  canPlay?: boolean;
  /** This is called before the slider starts to play. */
  onPlay?(): unknown;
}

/** A playing slider stays on each step for at least this long. */
const MIN_STEP_MS = 450;

export function Slider({
  id,
  label,
  min = 0,
  max,
  step = 1,
  value,
  format,
  onChange,
  canPlay,
  onPlay,
}: SliderProps): JSX.Element {
  const ownId = useId();
  const [shown, change] = useDraft(value, onChange);
  const isPlaying = playingSlider.value === ownId;
  const setPlaying = (plays: boolean): void => {
    playingSlider.value = plays ? ownId : undefined;
  };
  const input = useRef<HTMLInputElement>(null);
  const latest = useRef(change);
  latest.current = change;
  useEffect(() => {
    let isCurrent = isPlaying;
    (async () => {
      for (let range = input.current; isCurrent && range; range = input.current) {
        const before = range.valueAsNumber;
        range.stepUp();
        const next = range.valueAsNumber === before ? min : range.valueAsNumber;
        await Promise.all([
          latest.current(next),
          new Promise((resolve) => setTimeout(resolve, MIN_STEP_MS)),
        ]);
      }
    })();
    return () => {
      isCurrent = false;
    };
  }, [isPlaying, min]);
  return (
    <div class="slider">
      <label for={id ?? ownId}>{label}</label>
      <output aria-hidden="true">{format(shown)}</output>
      <input
        ref={input}
        id={id ?? ownId}
        type="range"
        min={min}
        max={max}
        step={step}
        value={shown}
        aria-valuetext={format(shown)}
        onInput={(event) => {
          setPlaying(false);
          change(event.currentTarget.valueAsNumber);
        }}
      />
      {canPlay && (
        <Button
          class="small"
          icon={isPlaying ? "pause" : "play"}
          label={`Play ${label}`}
          isPressed={isPlaying}
          onPress={async () => {
            if (!isPlaying) await onPlay?.();
            setPlaying(!isPlaying);
          }}
        />
      )}
    </div>
  );
}
