import { readPixel } from "./read-back.ts";

declare global {
  interface Window {
    timeTriangles(count: number, lengthPx: number): number[];
  }
}

const FRAMES = 15;

/** Times frames of thin, blended triangles whose shaders do nothing: a floor for any WebGL globe. */
export function timeTriangles(element: HTMLElement, count: number, lengthPx: number): number[] {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: element.clientWidth,
    height: element.clientHeight,
  });
  element.replaceChildren(canvas);
  const gl = canvas.getContext("webgl", { antialias: false }) as WebGLRenderingContext;
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, "attribute vec4 point; void main() { gl_Position = point; }"],
    [gl.FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(0.1); }"],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);

  const corners = Array.from({ length: count }, (_, i) => {
    const [x, y, angle] = [((i * 0.7549) % 1) - 0.5, ((i * 0.5698) % 1) - 0.5, i];
    const [dx, dy] = [(2 * Math.cos(angle)) / canvas.width, (2 * Math.sin(angle)) / canvas.height];
    return [x, y, x + lengthPx * dx, y + lengthPx * dy, x - 2 * dy, y + 2 * dx];
  });
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners.flat()), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  return Array.from({ length: FRAMES }, () => {
    const began = performance.now();
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, 3 * count);
    readPixel(element);
    return performance.now() - began;
  });
}
