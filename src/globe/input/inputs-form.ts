import { isDeepEqual } from "../../arrays/equal.ts";
import { hexOf } from "../../scales/color.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Input, Params } from "../../scene/spec/params.ts";

type Value = Params[string];

interface Control {
  element: HTMLElement;
  /** Shows a value, and returns the text that stands beside the label. */
  show(value: Value): string;
}

const FORM_CSS = `position: absolute; right: 10px; bottom: 10px; display: grid; gap: 8px; box-sizing: border-box;
  width: min(15em, 100% - 20px); max-height: calc(100% - 20px); overflow: auto; padding: 10px 12px;
  border-radius: 10px; box-shadow: 0 1px 6px #0004; font: 13px/1.35 system-ui, sans-serif; cursor: auto`;

/** The globe must not take these for gestures. */
const OWN_EVENTS = ["pointerdown", "pointermove", "wheel", "keydown", "touchmove"];

/** Adds a form for a scene's inputs to a viewer. Returns the function that brings it up to date. */
export function showInputs(
  root: HTMLElement,
  setParams: (params: Params) => Promise<void>,
): (drawing: Drawing) => void {
  const form = document.createElement("form");
  form.className = "terrella-inputs";
  form.setAttribute("aria-label", "Parameters");
  form.style.cssText = FORM_CSS;
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const type of OWN_EVENTS) form.addEventListener(type, (event) => event.stopPropagation());

  let shown: { inputs: Input[]; fields: ((value: Value) => void)[] } = { inputs: [], fields: [] };
  let latest: Drawing;
  let pendingCount = 0;
  // While a change is on its way, the controls keep what the user gave. One that fails puts them back.
  const showValues = (): void => {
    if (pendingCount > 0) return;
    for (const [i, { param }] of shown.inputs.entries())
      shown.fields[i](latest.scene.params?.[param] ?? null);
  };
  const set = async (param: string, value: Value): Promise<void> => {
    pendingCount++;
    await setParams({ [param]: value });
    pendingCount--;
    showValues();
  };

  return (drawing) => {
    const { inputs, theme } = drawing;
    latest = drawing;
    if (!isDeepEqual(inputs, shown.inputs)) {
      form.replaceChildren();
      shown = {
        inputs,
        fields: inputs.map((input) => addField(form, input, (value) => set(input.param, value))),
      };
    }
    Object.assign(form.style, {
      background: hexOf(theme.background),
      color: hexOf(theme.text),
      accentColor: hexOf(theme.accent),
    });
    if (inputs.length === 0) form.remove();
    else if (!form.isConnected) root.append(form);
    showValues();
  };
}

/** Adds a labelled control to a form, and returns the function that shows a value in it. */
function addField(
  form: HTMLElement,
  input: Input,
  set: (value: Value) => void,
): (value: Value) => void {
  const [label, output] = [document.createElement("label"), document.createElement("b")];
  const show = (value: Value): void => {
    output.textContent = control.show(value);
  };
  const control = CONTROLS[input.input](input, (value) => {
    show(value);
    set(value);
  });
  output.style.cssText = "float: right";
  output.setAttribute("aria-hidden", "true");
  control.element.style.cssText =
    "display: block; box-sizing: border-box; width: 100%; margin: 3px 0 0; font: inherit";
  label.append(input.label ?? input.param, output, control.element);
  form.append(label);
  return show;
}

const CONTROLS: Record<Input["input"], (input: Input, set: (value: Value) => void) => Control> = {
  slider({ min = 0, max = 1, step = 1, options }, set) {
    const range = options ? { max: options.length - 1 } : { min, max, step };
    const element = Object.assign(document.createElement("input"), { type: "range" }, range);
    element.addEventListener("input", () =>
      set(options ? options[element.valueAsNumber] : element.valueAsNumber),
    );
    const show = (value: Value): string => {
      element.valueAsNumber = options ? options.indexOf([value].flat()[0]) : Number(value);
      element.setAttribute("aria-valuetext", String(value ?? ""));
      return String(value ?? "");
    };
    return { element, show };
  },

  menu({ options = [] }, set) {
    const element = document.createElement("select");
    for (const option of options) element.add(new Option(String(option ?? "All")));
    element.addEventListener("change", () => set(options[element.selectedIndex]));
    const show = (value: Value): string => {
      element.selectedIndex = options.indexOf([value].flat()[0]);
      return "";
    };
    return { element, show };
  },

  search(_, set) {
    const element = Object.assign(document.createElement("input"), { type: "search" });
    element.addEventListener("input", () => set(element.value));
    const show = (value: Value): string => {
      if (element.value !== String(value ?? "")) element.value = String(value ?? "");
      return "";
    };
    return { element, show };
  },
};
