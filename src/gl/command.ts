import type { Buffer, DefaultContext, DrawCommand, Regl } from "regl";

/** Makes a setting follow the props that a command is called with. */
export type From<Props> = <Value>(
  read: (props: Props) => Value,
) => (context: DefaultContext, props: Props) => Value;

/** regl takes such settings at any depth, which its own types cannot say. */
export function command<Props extends object>(
  regl: Regl,
  describe: (from: From<Props>) => object,
): DrawCommand<DefaultContext, Props> {
  return regl<object, object, Props>(describe((read) => (_, props) => read(props)));
}

export function shader(...chunks: string[]): string {
  return ["precision highp float;", ...chunks].join("\n");
}

/** What the depth buffer is cleared to. A fill that is any deeper is on the far side. */
export const HORIZON_DEPTH = 0.5;

/** For premultiplied colours. */
export const BLEND_OVER = { enable: true, func: { src: "one", dst: "one minus src alpha" } };

/** A point on the grid, as `toView` takes it. */
export function pointAttribute(buffer: Buffer, stride: number, offset: number): object {
  return { buffer, stride, offset, type: "uint16", normalized: true };
}

export function floatAttribute(buffer: Buffer, stride: number, offset: number): object {
  return { buffer, stride, offset, type: "float" };
}
