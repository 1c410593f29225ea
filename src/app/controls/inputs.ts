import type { Input, Params } from "../../scene/spec/params.ts";
import type { Page } from "../page.ts";
import { byId, choice, create } from "../ui/dom.ts";
import { showError } from "../ui/notice.ts";

type Value = Params[string];
type Setter = (value: Value) => Promise<void>;

interface Control {
  element: HTMLElement;
  show(value: Value): void;
}

/** A playing slider stays on each step for at least this long. */
const MIN_STEP_MS = 450;

/** Keeps a control on the page for each of the scene's inputs. */
export function followInputs(page: Page): void {
  const form = byId("inputs");
  form.onsubmit = (event) => event.preventDefault();
  // On a phone the picture ends above the controls.
  new ResizeObserver(() =>
    document.body.style.setProperty("--inputs", `${form.hidden ? 0 : form.offsetHeight + 6}px`),
  ).observe(form);
  let [inputsKey, controls, pendingCount] = ["[]", [] as Control[], 0];

  /**
   * While one change is being shown, later changes are merged, and each parameter keeps its latest
   * value.
   */
  let queuedChanges: Params = {};
  let queue = Promise.resolve();
  const set = async (param: string, value: Value): Promise<void> => {
    queuedChanges[param] = value;
    pendingCount++;
    queue = queue.then(async () => {
      const changes = queuedChanges;
      queuedChanges = {};
      if (Object.keys(changes).length > 0) await page.globe.setParams(changes).catch(showError);
    });
    await queue;
    pendingCount--;
  };

  page.viewer.events.on("scene", ({ params = {} }) => {
    const { inputs } = page.viewer.drawing;
    if (JSON.stringify(inputs) !== inputsKey) {
      inputsKey = JSON.stringify(inputs);
      controls = inputs.map((input) =>
        CONTROLS[input.input](input, (value) => set(input.param, value)),
      );
      form.replaceChildren(...controls.map(({ element }) => element));
      form.hidden = inputs.length === 0;
    }
    // A control that is in use has a newer value than the globe, so it is not overwritten.
    if (pendingCount === 0)
      for (const [i, control] of controls.entries()) control.show(params[inputs[i].param]);
  });
}

const CONTROLS: Record<Input["input"], (input: Input, set: Setter) => Control> = {
  slider,
  menu,
  search,
};

function slider(
  { param, label = param, min = 0, max = 1, step = 1, options }: Input,
  set: Setter,
): Control {
  const [first, last, stride] = (options ? [0, options.length - 1, 1] : [min, max, step]).map(
    String,
  );
  const range = create("input", {
    id: `param-${param}`,
    type: "range",
    min: first,
    max: last,
    step: stride,
  });
  const output = create("output", {});
  const change = (): Promise<void> => {
    const value = options ? options[range.valueAsNumber] : range.valueAsNumber;
    output.textContent = String(value);
    return set(value);
  };
  const button = create(
    "button",
    { type: "button", className: "link", ariaLabel: `Play ${label}`, ariaPressed: "false" },
    "Play",
  );
  let latestPlayId = 0;
  const setPlaying = async (isPlaying: boolean): Promise<void> => {
    Object.assign(button, {
      ariaPressed: String(isPlaying),
      textContent: isPlaying ? "Pause" : "Play",
    });
    const playId = ++latestPlayId;
    while (isPlaying && playId === latestPlayId && range.isConnected) {
      const before = range.value;
      range.stepUp();
      if (range.value === before) range.value = first;
      await Promise.all([change(), new Promise((resolve) => setTimeout(resolve, MIN_STEP_MS))]);
    }
  };
  button.onclick = () => setPlaying(button.ariaPressed === "false");
  range.oninput = () => Promise.all([setPlaying(false), change()]);
  return {
    element: create(
      "div",
      { className: "slider" },
      create("label", { htmlFor: range.id }, label),
      range,
      output,
      button,
    ),
    show(value) {
      range.value = String(options ? options.indexOf([value].flat()[0]) : value);
      output.textContent = String(value);
    },
  };
}

function menu({ param, label = param, options = [] }: Input, set: Setter): Control {
  const pairs = options.map((value, i): [string, string] => [String(i), String(value ?? "All")]);
  const element = choice(`param-${param}`, label, pairs, "", (i) =>
    set(options[Number(i)] ?? null),
  );
  const select = element.querySelector("select") as HTMLSelectElement;
  return {
    element,
    show(value) {
      select.value = String(options.indexOf([value].flat()[0]));
    },
  };
}

function search({ param, label = param }: Input, set: Setter): Control {
  const box: HTMLInputElement = create("input", {
    id: `param-${param}`,
    type: "search",
    oninput: () => set(box.value),
  });
  return {
    element: create("label", {}, create("span", {}, label), box),
    show: (value) => void Object.assign(box, { value: value ?? "" }),
  };
}
