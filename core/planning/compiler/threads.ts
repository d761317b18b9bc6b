import { MM_PER_INCH } from "../../expression/expression";
import { THREAD_NAMES, THREADS } from "../../model/operations/threads";

/** The outer diameter and the pitch of "M8", "M10 × 1", "1/4-20 UNC" or "#10-32". */
export function threadSize(name: string): { diameter: number; pitch: number } | undefined {
  const text = name.replaceAll(",", ".").trim();
  const [, size, fine] = /^M\s*(\d+(?:\.\d+)?)(?:\s*[x×*]\s*(\d+(?:\.\d+)?))?/i.exec(text) ?? [];
  if (size) {
    const coarse = THREAD_NAMES.find((known) => known === `M${size}`);
    const pitch = Number(fine) || (coarse && THREADS[coarse].pitch);
    return pitch ? { diameter: Number(size), pitch } : undefined;
  }
  const [, gauge, whole, below, perInch] = /^(#)?(\d+)(?:\/([1-9]\d*))?"?\s*-\s*([1-9]\d*)/.exec(text) ?? [];
  if (!whole) return undefined;
  const inches = gauge ? 0.06 + 0.013 * Number(whole) : Number(whole) / Number(below ?? 1);
  return { diameter: inches * MM_PER_INCH, pitch: MM_PER_INCH / Number(perInch) };
}
