// This is the entry point `terrella/element`. Importing it defines `<terrella-globe>`.
import { TerrellaGlobe } from "./terrella-globe.ts";

declare global {
  interface HTMLElementTagNameMap {
    "terrella-globe": TerrellaGlobe;
  }
}

// A server that renders the page has no `customElements`, and a page may load two copies of this
// module.
if (globalThis.customElements && !customElements.get("terrella-globe"))
  customElements.define("terrella-globe", TerrellaGlobe);

export { TerrellaGlobe };
