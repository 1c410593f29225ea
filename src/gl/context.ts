import createRegl, { type Regl } from "regl";

export function createContext(canvas: HTMLCanvasElement): Regl {
  // Edges are smoothed in the shaders, at a third of the cost of multisampling.
  const gl = canvas.getContext("webgl", { antialias: false, depth: true, stencil: true });
  if (!gl) throw new Error("this browser has no WebGL.");
  try {
    return createRegl({ gl, extensions: ["OES_element_index_uint"] });
  } catch (error) {
    release(gl);
    throw error;
  }
}

export function destroyContext(regl: Regl): void {
  const gl = regl._gl;
  regl.destroy();
  release(gl);
}

/** Releases the context. regl leaves it alive, and a page may have only about sixteen. */
function release(gl: WebGLRenderingContext): void {
  gl.getExtension("WEBGL_lose_context")?.loseContext();
}

export function isSoftware({ _gl: gl }: Regl): boolean {
  const info = gl.getExtension("WEBGL_debug_renderer_info");
  return /swiftshader|llvmpipe|basic render/i.test(
    gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER),
  );
}
