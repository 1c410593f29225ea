import type { JSX } from "preact";
import { withParams } from "../../scene/edit/change-params.ts";
import type { Input, Params } from "../../scene/spec/params.ts";
import type { PageProps } from "../state/page.ts";
import type { MenuOption } from "../ui/fields.tsx";
import { Menu, TextField } from "../ui/fields.tsx";
import { Slider } from "../ui/slider.tsx";

type Value = Params[string];

/** Shows a control for each of the scene's inputs. */
export function InputsCard({ page }: PageProps): JSX.Element {
  const { inputs, scene } = page.drawing;
  return (
    <form
      id="inputs"
      class="card body"
      aria-label="Parameters"
      hidden={inputs.length === 0}
      onSubmit={(event) => event.preventDefault()}
    >
      {inputs.map((input) => {
        const { param } = input;
        const Control = CONTROLS[input.input];
        const set = (value: Value) =>
          page.edit((current) => withParams(current, { [param]: value }), `param ${param}`);
        return (
          <Control
            key={`${input.input} ${param}`}
            input={input}
            value={scene.params?.[param] ?? null}
            set={set}
          />
        );
      })}
    </form>
  );
}

type Control = (props: { input: Input; value: Value; set(value: Value): unknown }) => JSX.Element;

const CONTROLS: Record<Input["input"], Control> = {
  slider({ input: { param, label = param, min, max = 1, step, options }, value, set }) {
    const valueAt = (at: number): Value => (options ? options[at] : at);
    const range = options
      ? { max: options.length - 1, value: options.indexOf([value].flat()[0]) }
      : { min, max, step, value: Number(value) };
    return (
      <Slider
        id={`param-${param}`}
        label={label}
        {...range}
        format={(at) => String(valueAt(at) ?? value)}
        onChange={(at) => set(valueAt(at))}
        canPlay
      />
    );
  },
  menu: ({ input: { param, label = param, options = [] }, value, set }) => (
    <Menu
      id={`param-${param}`}
      label={label}
      options={options.map((each, i): MenuOption => [String(i), String(each ?? "All")])}
      value={String(options.indexOf([value].flat()[0]))}
      onChange={(i) => set(options[Number(i)] ?? null)}
    />
  ),
  search: ({ input: { param, label = param }, value, set }) => (
    <TextField
      id={`param-${param}`}
      type="search"
      label={label}
      value={String(value ?? "")}
      onChange={set}
    />
  ),
};
