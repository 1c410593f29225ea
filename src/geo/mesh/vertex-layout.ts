/**
 * These are the sizes of a mesh's vertices. They stand apart from the code that builds meshes, so
 * that a renderer can import them without importing the triangulator.
 */
export const FILL_VERTEX_BYTES = 12;
export const LINE_VERTEX_BYTES = 20;
