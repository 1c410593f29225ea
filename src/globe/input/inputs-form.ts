import { isDeepEqual } from "../../arrays/equal.ts";
import { hexOf } from "../../scales/color.ts";
import { baseThemeName } from "../../scales/themes.ts";
import type { Drawing } from "../../scene/compile/drawing.ts";
import type { Input, Params } from "../../scene/spec/params.ts";

type Value = Params[string];

interface Control {
  element: HTMLElement;
  /** Shows a value, and returns the text that stands beside the label. */
  show(value: Value): string;
}

const COLUMN_CSS = "display: flex; flex-direction: column; width: 100%; height: 100%";

const FORM_CSS = `flex: none; display: grid; grid-template-columns: repeat(auto-fit, minmax(9em, 1fr));
  gap: 8px 16px; box-sizing: border-box; max-height: 50%; margin: 0; overflow: auto; padding: 8px 12px 10px;
  font: 13px/1.35 system-ui, sans-serif`;

/**
 * Adds a form for a scene's inputs below a viewer, where it covers neither the map nor a legend. Returns the
 * function that brings it up to date.
 */
export function showInputs(
  root: HTMLElement,
  setParams: (params: Params) => Promise<void>,
  signal: AbortSignal,
): (drawing: Drawing) => void {
  const column = document.createElement("div");
  column.style.cssText = COLUMN_CSS;
  Object.assign(root.style, { flex: "auto", height: "auto", minHeight: "0" });
  root.replaceWith(column);
  column.append(root);
  signal.addEventListener("abort", () => column.remove());

  const form = document.createElement("form");
  form.className = "terrella-inputs";
  form.setAttribute("aria-label", "Parameters");
  form.style.cssText = FORM_CSS;
  form.addEventListener("submit", (event) => event.preventDefault());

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
      colorScheme: baseThemeName(drawing.scene.theme) === "dark" ? "dark" : "light",
      accentColor: hexOf(theme.accent),
    });
    if (inputs.length === 0) form.remove();
    else if (!form.isConnected) column.append(form);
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
