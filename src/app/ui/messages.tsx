import type { JSX } from "preact";
import { isDragging } from "../files/file-input.ts";
import { hideNotice, notice, progress } from "../state/messages.ts";
import { Button } from "./button.tsx";

export function Messages(): JSX.Element {
  const [shown, load] = [notice.value, progress.value];
  const endDrag = (): void => {
    isDragging.value = false;
  };
  return (
    <aside aria-label="Messages">
      <div id="notice" class={`card notice ${shown?.kind ?? ""}`} hidden={!shown}>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: A long message scrolls, and needs the focus for that. */}
        <p id="notice-text" role="alert" tabIndex={0}>
          {shown?.text}
        </p>
        {shown?.remedy && (
          <Button id="notice-action" class="link" onPress={shown.remedy.run}>
            {shown.remedy.label}
          </Button>
        )}
        <Button id="notice-close" icon="close" label="Dismiss" onPress={hideNotice} />
      </div>
      <div id="progress" class="card progress" hidden={!load}>
        <label for="progress-bar">{load?.text}</label>
        {load?.fraction === undefined ? (
          <progress key="unknown" id="progress-bar" />
        ) : (
          <progress key="known" id="progress-bar" value={load.fraction} />
        )}
        <Button id="progress-cancel" class="link" onPress={() => load?.cancel()}>
          Cancel
        </Button>
      </div>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: This only shows where to drop. Open does the same by keyboard. */}
      <div class="drop" hidden={!isDragging.value} onDragLeave={endDrag}>
        Drop a map, a table or a scene
      </div>
    </aside>
  );
}
