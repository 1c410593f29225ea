import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import type { Color } from "../../scales/color.ts";
import { hexOf } from "../../scales/color.ts";

interface FieldProps<Value> {
  id?: string;
  label: string;
  /** Only screen readers get the label, since what is beside the field explains it. */
  hidesLabel?: boolean;
  value: Value;
  onChange(value: Value): unknown;
}

function Field({
  label,
  hidesLabel,
  id,
  children,
}: {
  label: string;
  hidesLabel?: boolean;
  id: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class={hidesLabel ? "bare" : "field"}>
      <label for={id} class={hidesLabel ? "unseen" : undefined}>
        {label}
      </label>
      {children}
    </div>
  );
}

/** An edit takes a moment to be shown. Until it has been, a control shows the value that the user gave. */
export function useDraft<Value>(
  value: Value,
  onChange: (value: Value) => unknown,
): [Value, (value: Value) => Promise<void>] {
  const [draft, setDraft] = useState<{ value: Value }>();
  const change = async (next: Value): Promise<void> => {
    const own = { value: next };
    setDraft(own);
    await onChange(next);
    setDraft((latest) => (latest === own ? undefined : latest));
  };
  return [draft ? draft.value : value, change];
}

/** Each option is a value and its label, or a value that is its own label. */
export type MenuOption = string | [value: string, label: string];

export function Menu({
  id,
  label,
  hidesLabel,
  value,
  onChange,
  options,
}: FieldProps<string> & { options: readonly MenuOption[] }): JSX.Element {
  const ownId = useId();
  const [shown, change] = useDraft(value, onChange);
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  return (
    <Field id={id ?? ownId} label={label} hidesLabel={hidesLabel}>
      <select
        id={id ?? ownId}
        value={shown}
        onChange={(event) => change(event.currentTarget.value)}
      >
        {pairs.map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

interface TextProps extends FieldProps<string> {
  placeholder?: string;
  type?: "text" | "search" | "number";
  name?: string;
  suggestions?: string[];
  /** A value that means nothing until it is whole is taken on Enter, or on leaving the field. */
  waits?: boolean;
  /** The field takes the focus with its text selected, unless that would bring up a phone's keyboard. */
  isSelected?: boolean;
}

export function TextField({
  id,
  label,
  hidesLabel,
  value,
  onChange,
  suggestions,
  waits,
  isSelected,
  type = "text",
  ...rest
}: TextProps): JSX.Element {
  const ownId = useId();
  const [shown, change] = useDraft(value, onChange);
  const [typed, setTyped] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (isSelected && matchMedia("(any-hover: hover)").matches) input.current?.select();
  }, [isSelected]);
  const commit = (text: string): void => {
    setTyped(undefined);
    change(text);
  };
  return (
    <Field id={id ?? ownId} label={label} hidesLabel={hidesLabel}>
      <input
        {...rest}
        ref={input}
        id={id ?? ownId}
        type={type as "text"}
        autocomplete="off"
        list={suggestions && `${ownId}-list`}
        value={typed ?? shown}
        onInput={(event) => (waits ? setTyped : change)(event.currentTarget.value)}
        onChange={(event) => waits && commit(event.currentTarget.value)}
      />
      {suggestions && (
        <datalist id={`${ownId}-list`}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
    </Field>
  );
}

export function Switch({
  id,
  name,
  label,
  value,
  onChange,
}: FieldProps<boolean> & { name?: string }): JSX.Element {
  const [shown, change] = useDraft(value, onChange);
  return (
    <label class="switch">
      <input
        id={id}
        name={name}
        type="checkbox"
        checked={shown}
        onChange={(event) => change(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

export function ColorField({
  id,
  label,
  hidesLabel,
  value,
  onChange,
}: Omit<FieldProps<string>, "value"> & { value: Color }): JSX.Element {
  const [shown, change] = useDraft(hexOf(value), onChange);
  return (
    <label class="color" title={label}>
      <input
        id={id}
        type="color"
        value={shown}
        onInput={(event) => change(event.currentTarget.value)}
      />
      <span class={hidesLabel ? "unseen" : undefined}>{label}</span>
    </label>
  );
}

/** Turns a name such as `conic-equal-area` into a menu's option. */
export function optionOf(name: string): [string, string] {
  return [
    name,
    name[0].toUpperCase() +
      name
        .slice(1)
        .replace(/-(?!area)/g, " ")
        .replace("usa", "USA"),
  ];
}
