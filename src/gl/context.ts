import createRegl, { type Regl } from "regl";

export function createContext(canvas: HTMLCanvasElement): Regl {
  // Edges are smoothed in the shaders, at a third of the cost of multisampling.
  const gl = canvas.getContext("webgl", { antialias: false, depth: true, stencil: true });
  if (!gl) throw new Error("this browser has no WebGL.");
  checkLinks(gl);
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

/** The GPU's driver has refused one of the shaders. */
export class ShaderError extends Error {}

/** Makes every program that fails to link throw. The small build of regl never asks, and draws nothing. */
function checkLinks(gl: WebGLRenderingContext): void {
  const link = gl.linkProgram.bind(gl);
  gl.linkProgram = (program) => {
    link(program);
    if (gl.getProgramParameter(program, gl.LINK_STATUS) || gl.isContextLost()) return;
    const logs = [
      gl.getProgramInfoLog(program),
      ...(gl.getAttachedShaders(program) ?? []).map((each) => gl.getShaderInfoLog(each)),
    ];
    throw new ShaderError(
      `a shader failed to link. ${logs
        .join(" ")
        .replace(/[\s\0]+/g, " ")
        .trim()}`,
    );
  };
}
