import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { showError } from "../state/messages.ts";
import type { IconName } from "./icon.tsx";
import { Glyph } from "./icon.tsx";

interface ButtonProps {
  id?: string;
  class?: string;
  icon?: IconName;
  /** A button that shows only an icon is called by this. */
  label?: string;
  title?: string;
  isPressed?: boolean;
  isDisabled?: boolean;
  /** The button is busy until this has settled, and a failure is shown. */
  onPress(): unknown;
  children?: ComponentChildren;
}

export function Button({
  id,
  class: className,
  icon,
  label,
  title = label,
  isPressed,
  isDisabled,
  onPress,
  children,
}: ButtonProps): JSX.Element {
  const [isBusy, setBusy] = useState(false);
  const press = async (): Promise<void> => {
    setBusy(true);
    try {
      await onPress();
    } catch (error) {
      showError(error);
    }
    setBusy(false);
  };
  return (
    <button
      type="button"
      id={id}
      class={className}
      title={title}
      aria-label={label}
      aria-pressed={isPressed}
      aria-busy={isBusy}
      disabled={isDisabled}
      onClick={press}
    >
      {icon && <Glyph name={icon} />}
      {children && <span>{children}</span>}
    </button>
  );
}
