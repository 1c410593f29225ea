import readWorkbook from "read-excel-file/universal";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { FileInput } from "../options.ts";
import { parsing } from "../problems.ts";
import { contentsOfWorkbook } from "../sheets/workbook.ts";

async function read({ bytes, options }: FileInput): Promise<Contents> {
  checkLimit("bytes of XML", bytes.length);
  const sheets = await parsing("workbook", () =>
    readWorkbook(new Blob([bytes as Uint8Array<ArrayBuffer>])),
  );
  return contentsOfWorkbook(
    "xlsx",
    sheets.map(({ sheet, data }) => ({ name: sheet, rows: data })),
    options,
  );
}

export const tasks = serveTasks({ read });
