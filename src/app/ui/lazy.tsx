import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { showError } from "../state/messages.ts";
import type { PageProps } from "../state/page.ts";

type Panel = (props: PageProps) => JSX.Element;

/** Shows a panel whose code is downloaded when it is first needed. */
export function Lazy({ load, page }: PageProps & { load(): Promise<Panel> }): JSX.Element | null {
  const [Loaded, setLoaded] = useState<Panel>();
  useLayoutEffect(() => {
    page.viewer.loop.during(load().then((panel) => setLoaded(() => panel), showError));
  }, [load, page]);
  return Loaded ? <Loaded page={page} /> : null;
}
