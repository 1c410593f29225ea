import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { isDeepEqual } from "../../arrays/equal.ts";
import { createCamera } from "../../view/camera.ts";
import { DEFAULT_VIEW } from "../../view/view.ts";
import { zoomBy } from "../../view/zoom.ts";
import { addToPage } from "../files/file-input.ts";
import { PLAIN_SCENE } from "../state/origin.ts";
import type { PageProps } from "../state/page.ts";
import { isLive, isOpen, setOpen } from "../state/panels.ts";
import { Button } from "../ui/button.tsx";

export function Actions({ page }: PageProps): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  const { undo, redo } = page.history;
  const isEdited = undo.value.length + redo.value.length > 0;
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    addToPage(page, [...(currentTarget.files ?? [])]);
    // Without this reset, choosing the same file again would fire no change event.
    currentTarget.value = "";
  };
  return (
    <nav class="actions" aria-label="Files and history">
      {isEdited && (
        <div class="split">
          <Button
            id="undo"
            icon="undo"
            label="Undo"
            isDisabled={undo.value.length === 0}
            onPress={() => page.step("undo")}
          />
          <Button
            id="redo"
            icon="redo"
            label="Redo"
            isDisabled={redo.value.length === 0}
            onPress={() => page.step("redo")}
          />
        </div>
      )}
      {!isLive() && (
        <Button
          id="examples"
          icon="grid"
          title="Open an example, or one of your earlier maps"
          onPress={async () => (await import("../gallery/gallery.tsx")).showGallery(page)}
        >
          Examples
        </Button>
      )}
      <input ref={chooser} id="chooser" type="file" multiple hidden onChange={open} />
      <Button
        id="open"
        icon="folder"
        title="Open a map, a table or a scene. You can also drop one on the page, or paste a table"
        onPress={() => chooser.current?.click()}
      >
        Open
      </Button>
      {(isEdited || !isDeepEqual(page.scene, PLAIN_SCENE)) && (
        <Button
          id="save"
          icon="disk"
          title="Save this scene, with its view and data"
          onPress={async () => (await import("../export/scene-text.ts")).saveScene(page)}
        >
          Save
        </Button>
      )}
      <div class="split">
        <Button
          id="export"
          class="primary"
          icon="download"
          onPress={async () => (await import("../export/pictures.ts")).exportPicture(page, "svg")}
        >
          Export SVG
        </Button>
        <Button
          id="export-options"
          class="primary"
          icon="down"
          label="Export options"
          title="Size, PNG, PDF and code"
          isPressed={isOpen("export")}
          onPress={() => setOpen("export", !isOpen("export"))}
        />
      </div>
    </nav>
  );
}

export function ZoomButtons({ page: { globe, viewer } }: PageProps): JSX.Element {
  const zoom = (factor: number) => () =>
    void globe.flyTo({ zoom: zoomBy(globe.view, factor).zoom });
  const reset = (): void => {
    const { camera } = viewer.controller;
    const view = { ...camera.view, ...DEFAULT_VIEW, projection: camera.view.projection };
    viewer.controller.flyTo({
      ...view,
      center: createCamera(view, camera.viewport).projection.homeCenter,
    });
  };
  return (
    <nav class="card zoom" aria-label="Zoom">
      <Button id="zoom-in" icon="plus" label="Zoom in" title="Zoom in (+)" onPress={zoom(2)} />
      <Button
        id="zoom-out"
        icon="minus"
        label="Zoom out"
        title="Zoom out (−)"
        onPress={zoom(0.5)}
      />
      <Button id="reset" icon="reset" label="Reset view" onPress={reset} />
    </nav>
  );
}
