import { CellError, readXls } from "xls-reader";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import type { FileInput } from "../options.ts";
import { contentsOfWorkbook } from "../sheets/workbook.ts";

/** Reads the binary workbooks of Excel 97 to 2003. */
function read({ bytes, options }: FileInput): Contents {
  const sheets = sheetsOf(bytes).map(({ name, rows }) => ({
    name,
    rows: rows.map((cells) => cells.map((cell) => (cell instanceof CellError ? null : cell))),
  }));
  return contentsOfWorkbook("xls", sheets, options);
}

function sheetsOf(bytes: Uint8Array): ReturnType<typeof readXls>["sheets"] {
  try {
    checkNotTruncated(bytes);
    return readXls(bytes).sheets;
  } catch (error) {
    throw new Error(
      `this Office file is damaged, encrypted, older than Excel 97 or not a workbook (${(error as Error).message}). Save it as .xlsx or CSV.`,
    );
  }
}

/** The header lists this many sectors of the allocation table, from this offset. */
const TABLE_LIST = { offset: 76, length: 109 };
const FREE_SECTOR = -1;

/** Throws if a sector that is in use is missing. The library would read the rows before it, and say nothing. */
function checkNotTruncated(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sectorBytes = 2 ** view.getUint16(30, true);
  const entriesPerSector = sectorBytes / 4;
  const sectorCount = Math.floor(bytes.length / sectorBytes) - 1;
  const tableCount = Math.min(view.getUint32(44, true), TABLE_LIST.length);
  for (let sector = sectorCount; sector < tableCount * entriesPerSector; sector++) {
    const table = view.getInt32(
      TABLE_LIST.offset + 4 * Math.floor(sector / entriesPerSector),
      true,
    );
    const next = view.getInt32((table + 1) * sectorBytes + 4 * (sector % entriesPerSector), true);
    if (
      next >= 0 ||
      (sector === sectorCount && next !== FREE_SECTOR && bytes.length % sectorBytes > 0)
    )
      throw new Error("it is cut short");
  }
}

export const tasks = serveTasks({ read });
