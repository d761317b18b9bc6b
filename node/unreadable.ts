import { InputError } from "../core/input/errors";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "you are not allowed to read it",
};

export function unreadable(file: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError("unreadable", { file }, REASONS[code] ?? `it cannot be read (${message})`);
}
