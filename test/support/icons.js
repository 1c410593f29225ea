import { PNG } from "pngjs";

export const svgFile = (content, attributes = 'viewBox="0 0 20 10"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${content}</svg>`;

export const dataUrl = (contents) => `data:;base64,${Buffer.from(contents).toString("base64")}`;

/** It has most of what drawing programs write. */
export const RICH_ICON = svgFile(
  `<style>.a { fill: url(#b) } .s { stroke: #024; stroke-width: 1.5px }</style>
  <linearGradient id="a"><stop offset="10%" stop-color="gold"/><stop offset="1" style="stop-color: red"/></linearGradient>
  <linearGradient id="b" xlink:href="#a" x2="0" y2="1"/>
  <clipPath id="c"><circle cx="30" cy="30" r="14"/></clipPath>
  <symbol id="d" viewBox="0 0 2 2"><polygon points="0,2 1,0 2,2"/></symbol>
  <rect class="a s" x="11" y="11" width="38" height="38" rx="9"/>
  <g clip-path="url(#c)" opacity="0.6"><rect transform="rotate(30 30 30)" x="10" y="24" width="40" height="12" fill="navy"/></g>
  <use href="#d" x="22" y="14" width="16" height="12" fill="white"/>`,
  'viewBox="10 10 40 40"',
);

export function pngFile(width, height, rgba) {
  const png = new PNG({ width, height });
  png.data.fill(Buffer.from(rgba));
  return PNG.sync.write(png);
}
