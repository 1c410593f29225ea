import type { Buffer, DefaultContext, DrawCommand, Regl } from "regl";

/** Makes a dynamic regl setting, which reads its value from the props of each call. */
export type From<Props> = <Value>(
  read: (props: Props) => Value,
) => (context: DefaultContext, props: Props) => Value;

/** Creates a draw command. regl accepts dynamic settings at any depth, but its types do not. */
export function command<Props extends object>(
  regl: Regl,
  describe: (from: From<Props>) => object,
): DrawCommand<DefaultContext, Props> {
  return regl<object, object, Props>(describe((read) => (_, props) => read(props)));
}

export function shader(...chunks: string[]): string {
  return ["precision highp float;", ...chunks].join("\n");
}

/** The depth buffer is cleared to this value. A fill that is deeper is on the far side. */
export const HORIZON_DEPTH = 0.5;

/** This is source-over blending for colours with premultiplied alpha. */
export const BLEND_OVER = { enable: true, func: { src: "one", dst: "one minus src alpha" } };

/** Describes an attribute that holds a grid point, in the form that `toView` reads. */
export function pointAttribute(buffer: Buffer, stride: number, offset: number): object {
  return { buffer, stride, offset, type: "uint16", normalized: true };
}

export function floatAttribute(buffer: Buffer, stride: number, offset: number): object {
  return { buffer, stride, offset, type: "float" };
}
