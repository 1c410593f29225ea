import type { ComponentChildren, JSX } from "preact";
import type { PanelName } from "../state/panels.ts";
import { isOpen, setOpen } from "../state/panels.ts";

interface SectionProps {
  name: PanelName;
  title: string;
  id?: string;
  class?: string;
  isHidden?: boolean;
  children: ComponentChildren;
}

/** This is a part of the sidebar that folds away. */
export function Section({
  name,
  title,
  id = name,
  class: className = "card",
  isHidden,
  children,
}: SectionProps): JSX.Element {
  return (
    <details
      id={id}
      class={className}
      open={isOpen(name)}
      hidden={isHidden}
      onToggle={(event) => setOpen(name, event.currentTarget.open)}
    >
      <summary>{title}</summary>
      <div class="body">{children}</div>
    </details>
  );
}
