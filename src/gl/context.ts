import createRegl, { type Regl } from "regl";

export function createContext(canvas: HTMLCanvasElement): Regl {
  // Edges are smoothed in the shaders, at a third of the cost of multisampling.
  const gl = canvas.getContext("webgl", { antialias: false, depth: true, stencil: true });
  if (!gl) throw new Error("This browser has no WebGL.");
  return createRegl({ gl, extensions: ["OES_element_index_uint"] });
}

export function destroyContext(regl: Regl): void {
  const gl = regl._gl;
  regl.destroy();
  // regl leaves the context alive, and a page may have only about sixteen.
  gl.getExtension("WEBGL_lose_context")?.loseContext();
}
