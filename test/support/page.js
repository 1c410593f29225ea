/** Drops files, given as contents by name, and waits until the page has shown or refused them. */
export async function drop(page, files) {
  const entries = Object.entries(files).map(([name, contents]) => [
    name,
    [...Buffer.from(contents)],
  ]);
  await page.evaluate(async (entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of entries)
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    const settled = new Promise((resolve) => {
      const observer = new MutationObserver(resolve);
      observer.observe(document.getElementById("file-list"), { childList: true });
      observer.observe(document.getElementById("notice-action"), {
        attributes: true,
        childList: true,
      });
    });
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    await settled;
  }, entries);
  await page.evaluate(() => globe.idle());
}

export function noticeOf(page) {
  return page.$eval("#notice-text", (notice) => notice.textContent);
}

export function svgOf(page) {
  return page.evaluate(() => globe.idle().then(globe.toSVG));
}
