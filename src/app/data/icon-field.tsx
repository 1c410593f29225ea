import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Mark } from "../../marks/registry.ts";
import { replaceMark } from "../../scene/edit/annotations.ts";
import { defined } from "../../scene/spec/settings.ts";
import { Button } from "../ui/button.tsx";
import { Slider } from "../ui/slider.tsx";
import type { SubjectProps } from "./subject.ts";

/** Lets the user put an icon of their own in place of a table's dots. */
export function IconField({ subject: { page, name, mark, editMark } }: SubjectProps): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  const { data, x, y, filter, title } = mark;
  const become = (options: object): Promise<boolean> =>
    page.edit(
      (scene) =>
        replaceMark(
          scene,
          mark as Mark,
          defined({ ...options, data, x, y, filter, title }) as Mark,
        ),
      `${name} icon`,
    );
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const [src] = currentTarget.files ?? [];
    currentTarget.value = "";
    if (src) become({ mark: "image", src, width: mark.width });
  };
  const isImage = mark.mark === "image";
  return (
    <>
      <div class="row">
        <input
          ref={chooser}
          id={`${name}-icon`}
          type="file"
          accept=".svg,.png,.jpg,.jpeg"
          hidden
          onChange={choose}
        />
        <Button class="link" onPress={() => chooser.current?.click()}>
          {isImage ? "Another icon…" : "Use an icon…"}
        </Button>
        {isImage && (
          <Button class="link" onPress={() => become({ mark: "dot" })}>
            Use dots
          </Button>
        )}
      </div>
      {isImage && typeof mark.width !== "string" && (
        <Slider
          label="Icon size"
          min={8}
          max={96}
          value={Number(mark.width ?? 24)}
          format={(px) => `${px} px`}
          onChange={(width) => editMark({ width }, {}, `${name} width`)}
        />
      )}
    </>
  );
}
