import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

export function onPath(command: string): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.map((folder) => join(folder, command)).find(existsSync);
}

/** Installs packages if this is root on a machine with apt. The caller checks whether it worked. */
export function installDebianPackages(packages: string[]): void {
  if (!isRoot() || !onPath("apt-get")) return;
  console.warn(`Installing ${packages.join(", ")} with apt-get.`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const apt = (...args: string[]) => execFileSync("apt-get", args, { env, stdio: "inherit" });
  try {
    apt("update", "-qq");
    apt("install", "-y", "-qq", "--no-install-recommends", ...packages);
  } catch (error) {
    console.warn((error as Error).message);
  }
}
