import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Box, Point } from "../../geo/plane/box.ts";
import { translateBox } from "../../geo/plane/box.ts";
import { clamp } from "../../geo/sphere/vector.ts";
import { annotationBoxes, layOutAnnotations } from "../../layout/annotations.ts";
import type { PlacedPin } from "../../layout/pins.ts";
import { offsetOfLabel, placePins } from "../../layout/pins.ts";
import type { HeadingKind } from "../../layout/place-headings.ts";
import { pinsOf } from "../../scene/compile/drawing.ts";
import type { Viewport } from "../../view/viewport.ts";
import { editHeading, editPin } from "../marking/mark-places.ts";
import { editedText } from "../marking/tool.ts";
import type { PageProps } from "../state/page.ts";
import { optionOf } from "../ui/fields.tsx";

// An invisible button lies over each pin's label and each heading, so that it can be edited where it is.

/** A press that moves further than this is a drag. */
const SLOP_PX = 4;

const NUDGES: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const NUDGE_PX = 6;

function styleOf([left, top, right, bottom]: Box): Record<string, string> {
  return {
    left: `${left}px`,
    top: `${top}px`,
    width: `${right - left}px`,
    height: `${bottom - top}px`,
  };
}

export function Handles({ page }: PageProps): JSX.Element {
  const { drawing, scene } = page;
  const {
    panels: [panel],
    viewport,
  } = page.picture;
  const annotations = layOutAnnotations(drawing, panel, viewport);
  const layers = pinsOf(drawing);
  return (
    <>
      {annotations.headings.map(({ kind, box }) =>
        editedText.value === kind ? (
          <TextEditor
            key={`${kind} editor`}
            label={optionOf(kind)[1]}
            box={box}
            viewport={viewport}
            value={scene[kind] ?? ""}
            onChange={(text) => editHeading(page, kind, text)}
          />
        ) : (
          <button
            key={kind}
            type="button"
            class="handle"
            style={styleOf(box)}
            aria-label={`Edit the ${kind}`}
            onClick={() => startEditing(kind)}
          />
        ),
      )}
      {placePins(layers, panel.camera, annotationBoxes(annotations)).map((pin) => {
        const index = layers.indexOf(pin.layer);
        const box = pin.label?.box ?? pin.symbolBox;
        return editedText.value === index ? (
          <TextEditor
            key={`${index} editor`}
            label="Label"
            box={pin.label ? box : translateBox(box, box[2] - box[0], 0)}
            viewport={viewport}
            value={pin.layer.label}
            onChange={(label) => editPin(page, index, { label })}
          />
        ) : (
          <PinHandle key={index} page={page} pin={pin} index={index} box={box} />
        );
      })}
    </>
  );
}

function startEditing(text: HeadingKind | number): void {
  editedText.value = text;
}

function PinHandle({
  page,
  pin,
  index,
  box,
}: PageProps & { pin: PlacedPin; index: number; box: Box }): JSX.Element {
  const press = useRef<{ start: Point; box: Box; isDrag: boolean }>(undefined);
  const moveTo = (moved: Box): void => {
    const [dx, dy] = offsetOfLabel(pin.point, moved);
    if (pin.label) editPin(page, index, { dx, dy });
  };
  const onPointerDown = (event: PointerEvent): void => {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    press.current = { start: [event.clientX, event.clientY], box, isDrag: false };
  };
  const onPointerMove = ({ clientX, clientY, buttons }: PointerEvent): void => {
    if (!press.current || buttons === 0) return;
    const [x, y] = [clientX - press.current.start[0], clientY - press.current.start[1]];
    press.current.isDrag ||= Math.hypot(x, y) > SLOP_PX;
    const scale = page.viewer.displayScale;
    if (press.current.isDrag) moveTo(translateBox(press.current.box, x / scale, y / scale));
  };
  const onClick = ({ detail }: MouseEvent): void => {
    if (detail === 0 || !press.current?.isDrag) startEditing(index);
    press.current = undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const nudge = NUDGES[event.key];
    if (!nudge) return;
    event.preventDefault();
    moveTo(translateBox(box, NUDGE_PX * nudge[0], NUDGE_PX * nudge[1]));
  };
  return (
    <button
      type="button"
      class={pin.label ? "handle movable" : "handle"}
      style={styleOf(box)}
      aria-label={`Edit the label ${pin.layer.label}`}
      title="Click to edit. Drag, or use the arrow keys, to move."
      {...{ onPointerDown, onPointerMove, onClick, onKeyDown }}
    />
  );
}

const MIN_EDITOR_WIDTH_PX = 180;

interface EditorProps {
  label: string;
  box: Box;
  viewport: Viewport;
  value: string;
  onChange(text: string): unknown;
}

/** The scene follows each key, so that a reload loses none. Enter or a click elsewhere keeps the text, Shift and Enter starts a new line, and Escape gives up. */
function TextEditor({ label, box, viewport, value, onChange }: EditorProps): JSX.Element {
  const area = useRef<HTMLTextAreaElement>(null);
  const original = useRef(value).current;
  useLayoutEffect(() => {
    area.current?.focus({ preventScroll: true });
    area.current?.select();
  }, []);
  const finish = (keeps: boolean): void => {
    if (editedText.value === undefined) return;
    editedText.value = undefined;
    onChange(keeps && area.current ? area.current.value : original);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== "Escape" && (event.key !== "Enter" || event.shiftKey)))
      return;
    event.preventDefault();
    finish(event.key === "Enter");
    document
      .querySelector<HTMLElement>(".terrella")
      ?.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
  };
  const width = Math.min(viewport.width, Math.max(MIN_EDITOR_WIDTH_PX, box[2] - box[0] + 40));
  const [left, top] = [
    clamp(box[0], 0, viewport.width - width),
    clamp(box[1] - 4, 0, viewport.height - 48),
  ];
  return (
    <textarea
      ref={area}
      class="editor"
      style={{ left: `${left}px`, top: `${top}px`, width: `${width}px` }}
      aria-label={label}
      placeholder={label}
      defaultValue={original}
      // An empty heading has no place, so its editor would close.
      onInput={({ currentTarget }) => currentTarget.value.trim() && onChange(currentTarget.value)}
      onKeyDown={onKeyDown}
      onBlur={() => finish(true)}
    />
  );
}
