import {
  type CSSProperties,
  createElement,
  forwardRef,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
} from "react";
import type { GlobeOptions, Globe as Handle, Picked, Scene, View, ViewOptions } from "../index.ts";
import { createGlobe } from "../index.ts";
import { GlobeSync } from "./sync.ts";

/** The options besides `autoRotate` are read once, when the globe is made. */
export interface GlobeProps extends Omit<GlobeOptions, "signal"> {
  /** A scene that is equal to the last changes nothing, so it can be written inline. */
  scene?: Scene;
  /** The camera goes here whenever this changes. Between changes the user can move it. */
  view?: ViewOptions;
  onViewChange?(view: View): void;
  onClick?(picked: Picked | null): void;
  onHover?(picked: Picked | null): void;
  /** Without this, errors go to the console. The globe keeps its last good scene. */
  onError?(error: Error): void;
  className?: string;
  style?: CSSProperties;
}

/** Shows a globe that fills its element. Its ref is the globe itself, from the first frame on. */
export const Globe = forwardRef<Handle | null, GlobeProps>(function Globe(props, ref) {
  const { className, style } = props;
  const element = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  const [sync, setSync] = useState<GlobeSync>();
  useImperativeHandle<Handle | null, Handle | null>(ref, () => sync?.globe ?? null, [sync]);

  useEffect(() => {
    latest.current = props;
    sync?.apply(props);
  });

  useEffect(() => {
    const lifetime = new AbortController();
    const { signal } = lifetime;
    const report = (error: Error): void =>
      void (signal.aborted || (latest.current.onError ?? console.error)(error));
    const open = async (): Promise<void> => {
      // Strict mode ends its first trial at once, and that must load nothing.
      await Promise.resolve();
      signal.throwIfAborted();
      const first = latest.current;
      const { scene = {}, view, autoRotate, scrollPast, inputs, connector, queryTimeout } = first;
      const options: GlobeOptions = {
        ...{ autoRotate, scrollPast, inputs, connector, queryTimeout, signal },
        onWarning: (message) => (latest.current.onWarning ?? console.warn)(message),
        onProgress: (progress) => latest.current.onProgress?.(progress),
      };
      const create = (shown: Scene): Promise<Handle> =>
        createGlobe(element.current as HTMLElement, shown, options);
      // If the first scene is bad, an empty globe waits for the next.
      const globe = await create(
        view ? { ...scene, view: combineViews(scene.view, view) } : scene,
      ).catch((error) => {
        report(error);
        return create({ marks: [] });
      });
      const own = new GlobeSync(globe, first, report);
      globe.on("view", (next) => {
        own.noteEmitted(next);
        latest.current.onViewChange?.(next);
      });
      globe.on("click", (picked) => latest.current.onClick?.(picked));
      globe.on("hover", (picked) => latest.current.onHover?.(picked));
      globe.on("error", report);
      setSync(own);
    };
    open().catch(report);
    return () => {
      lifetime.abort();
      setSync(undefined);
    };
  }, []);

  return createElement("div", { ref: element, className, style });
});

/** A centre that is given apart takes the place of whatever the scene would aim at. */
function combineViews(own: Scene["view"], given: ViewOptions): Scene["view"] {
  const isAimed = (given.center ?? given.country ?? given.fit) !== undefined;
  return {
    ...(own as ViewOptions),
    ...(isAimed && { center: undefined, country: undefined, fit: undefined }),
    ...given,
  };
}
