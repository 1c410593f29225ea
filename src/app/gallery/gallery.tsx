import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { DEFAULT_VIEW } from "../../view/view.ts";
import { PLAIN_ORIGIN, PLAIN_SCENE } from "../state/origin.ts";
import type { Page, PageProps } from "../state/page.ts";
import { beginNewWork } from "../storage/follow-work.ts";
import type { SavedWork } from "../storage/saved-work.ts";
import { forgetWork, listWork, loadWork } from "../storage/saved-work.ts";
import { Button } from "../ui/button.tsx";
import { closeDialog, Dialog, dialog } from "../ui/dialog.tsx";
import examples from "./examples.json";

export async function showGallery(page: Page): Promise<void> {
  // Storage that is refused has been reported, or has nothing to list.
  const saved = await listWork().catch(() => []);
  dialog.value = <Gallery page={page} saved={saved} />;
}

function Gallery({ page, saved }: PageProps & { saved: SavedWork[] }): JSX.Element {
  const [kept, setKept] = useState(saved);
  const begin = (): void => {
    beginNewWork();
    closeDialog();
  };
  const reopen = async ({ id }: SavedWork): Promise<void> => {
    closeDialog();
    const state = await loadWork(id);
    if (state && (await page.restore(state))) beginNewWork(id);
  };
  const forget = async ({ id }: SavedWork): Promise<void> => {
    await forgetWork(id);
    setKept(kept.filter((each) => each.id !== id));
  };
  const startAfresh = (): Promise<boolean> => {
    begin();
    return page.restore({ scene: PLAIN_SCENE, origin: PLAIN_ORIGIN, view: DEFAULT_VIEW });
  };
  return (
    <Dialog class="gallery" title="Examples" hint="Open one and make it your own.">
      <div class="pictures">
        <button type="button" class="example" onClick={startAfresh}>
          <img src="examples/pictures/blank.webp" alt="" width="200" height="200" />
          <strong>A blank globe</strong>
          Start a new map.
        </button>
        {examples.map(({ file, title, about }) => (
          <a key={file} class="example" href={`#open=examples/${file}`} onClick={begin}>
            <img
              src={`examples/pictures/${file.replace("yaml", "webp")}`}
              alt=""
              width="200"
              height="200"
            />
            <strong>{title}</strong>
            {about}
          </a>
        ))}
      </div>
      {kept.length > 0 && <h3>Your maps, kept in this browser</h3>}
      {kept.map((work) => (
        <div key={work.id} class="row">
          <Button class="link" onPress={() => reopen(work)}>
            {work.title}
          </Button>
          <p>
            {new Date(work.savedAtMs).toLocaleString("en-GB", {
              dateStyle: "medium",
              timeStyle: "short",
            })}
          </p>
          <Button
            class="small"
            icon="close"
            label={`Forget ${work.title}`}
            onPress={() => forget(work)}
          />
        </div>
      ))}
    </Dialog>
  );
}
