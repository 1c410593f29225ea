"use client";

// This is the entry point `terrella/react`.

export { Globe, type GlobeProps } from "./globe.ts";
