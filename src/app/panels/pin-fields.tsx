import type { JSX } from "preact";
import { isDeepEqual } from "../../arrays/equal.ts";
import type { PinSymbol } from "../../layers/layer.ts";
import { NO_COLOR } from "../../scales/color.ts";
import { pinsOf } from "../../scene/compile/drawing.ts";
import type { Pin } from "../../scene/edit/annotations.ts";
import { marksNamed, stopsOf, withoutPin, withStops } from "../../scene/edit/annotations.ts";
import { editPin } from "../marking/mark-places.ts";
import { titleOf } from "../marking/places.ts";
import { pickUp, putToolDown, tool } from "../marking/tool.ts";
import type { PageProps } from "../state/page.ts";
import { Button } from "../ui/button.tsx";
import { ColorField, Menu, Switch, TextField } from "../ui/fields.tsx";

const SYMBOLS: [PinSymbol, string][] = [
  ["dot", "Dot"],
  ["drop", "Drop"],
  ["rings", "Epicentre"],
  ["star", "Star"],
  ["square", "Square"],
];

export function PinFields({ page }: PageProps): JSX.Element {
  const pins = marksNamed(page.scene, "pin");
  const layers = pinsOf(page.drawing);
  const stops = stopsOf(page.scene);
  const isStop = (pin: Pin): boolean => stops.some((at) => isDeepEqual(at, pin.at));
  const route = (through: Pin[]) =>
    page.edit((scene) =>
      withStops(
        scene,
        through.map(({ at }) => at),
      ),
    );
  const isPinning = tool.value.kind === "pin";
  return (
    <section aria-label="Pins">
      <div class="row">
        <h2>Pins</h2>
        <Button
          id="add-pin"
          class="link"
          icon="pin"
          isPressed={isPinning}
          onPress={() => (isPinning ? putToolDown() : pickUp({ kind: "pin" }))}
        >
          Add a pin
        </Button>
      </div>
      {pins.map((pin, i) => {
        const name = titleOf(page.drawing, pin.at);
        const edit = (changes: Partial<Pin>) => editPin(page, i, changes);
        return (
          <div key={i} class="row item">
            <ColorField
              label={`Colour of ${name}`}
              hidesLabel
              value={layers[i]?.fill ?? NO_COLOR}
              onChange={(fill) => edit({ fill })}
            />
            <TextField
              label={`Label of ${name}`}
              hidesLabel
              placeholder={name}
              value={(pin.label ?? layers[i]?.label ?? "").replaceAll("\n", " ")}
              onChange={(label) => edit({ label })}
            />
            <Menu
              label={`Symbol of ${name}`}
              hidesLabel
              options={SYMBOLS}
              value={pin.symbol ?? "dot"}
              onChange={(symbol) => edit({ symbol: symbol as PinSymbol })}
            />
            <Button
              class="small"
              icon="close"
              label={`Remove the pin ${name}`}
              onPress={() => page.edit((scene) => withoutPin(scene, marksNamed(scene, "pin")[i]))}
            />
            {stops.length > 0 && pins.length > 2 && (
              <Switch
                label={`${layers[i]?.label || name} is on the route`}
                value={isStop(pin)}
                onChange={(isOn) =>
                  route(pins.filter((each) => (each === pin ? isOn : isStop(each))))
                }
              />
            )}
          </div>
        );
      })}
      {pins.length > 1 && (
        <Switch
          id="show-route"
          label="Join them by a route"
          value={stops.length > 0}
          onChange={(isOn) => route(isOn ? pins : [])}
        />
      )}
    </section>
  );
}
