import { buffersIn } from "../worker/transfer.ts";
import type { ReadOptions } from "./options.ts";
import type { FileError } from "./problems.ts";

export interface FileInput {
  bytes: Uint8Array;
  options: ReadOptions;
  /** The other files of a shapefile, by extension. */
  parts?: Record<string, Uint8Array>;
}

/** Is told the share of the work that is done. */
export type Progress = (fraction: number) => void;

export type Reply =
  | { ready: true }
  | { fraction: number }
  | { result: unknown }
  | { error: { message: string; place?: string } };

export const WORKER_NAME = "terrella-reader";

/** Each file in `formats` ends with this, which lets it be a worker as well as a module. */
export function serve<Input>(read: (input: Input, progress: Progress) => unknown): void {
  if (globalThis.self?.name !== WORKER_NAME) return;
  const reply = (message: Reply): void =>
    self.postMessage(message, { transfer: buffersIn(message) });
  self.onmessage = async ({ data }: MessageEvent<Input>) => {
    try {
      reply({ result: await read(data, (fraction) => reply({ fraction })) });
    } catch (error) {
      reply({ error: { message: (error as Error).message, place: (error as FileError).place } });
    }
  };
  reply({ ready: true });
}
