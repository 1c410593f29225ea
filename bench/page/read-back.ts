/** Returns only when all the drawing asked of the element's canvas is done. */
export function readPixel(element: HTMLElement): void {
  read(canvasIn(element), 1, 1);
}

/** A hash of the whole picture. WebGL's can be read only until the browser presents it. */
export function hashPicture(element: HTMLElement): number {
  const canvas = canvasIn(element);
  let hash = 0;
  for (const pixel of new Int32Array(read(canvas, canvas.width, canvas.height))) {
    hash = (Math.imul(hash, 31) + pixel) | 0;
  }
  return hash;
}

function canvasIn(element: HTMLElement): HTMLCanvasElement {
  const canvas = (element.shadowRoot ?? element).querySelector("canvas");
  if (!canvas) throw new Error("the contestant made no canvas");
  return canvas;
}

function read(canvas: HTMLCanvasElement, width: number, height: number): ArrayBufferLike {
  // A canvas gives back the context that it has, and null for the other kinds.
  const flat = canvas.getContext("2d");
  if (flat) return flat.getImageData(0, 0, width, height).data.buffer;
  const gl = canvas.getContext("webgl2") ?? canvas.getContext("webgl");
  if (!gl || gl.isContextLost()) throw new Error("the canvas has lost its WebGL context");
  const pixels = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels.buffer;
}
