import { MM_PER_INCH } from "../../expression/expression";
import { STANDARD_THREADS } from "../../recognition/threads";

interface ThreadSize {
  diameter: number;
  pitch: number;
  /** Where the name gives it. */
  length?: number;
}

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const METRIC = new RegExp(
  String.raw`^M\s*(${NUMBER})(?:\s*[x×*-]\s*(${NUMBER})(?![\d.]|[GH]\b))?(?:\s*[x×*]\s*(${NUMBER}))?`,
  "i",
);
const UNIFIED =
  /^(#|No\.?)?\s*(?:(\d+)[ -](?=\d+\/))?(\d*\.?\d+)(?:\/([1-9]\d*))?["″]?\s*(?:[-x×]\s*([1-9]\d*))?\s*(UN[CF])?/i;

/** No metric thread's pitch is more than this share of its diameter, or more than 8. A larger number is a length. */
const STEEPEST = 0.26;
/** No screw of an inch or more has this many threads to the inch, and none of the numbered sizes has fewer. */
const GAUGE_PITCH = 24;

const standardPitch = (diameter: number, series: string): number | undefined =>
  STANDARD_THREADS.find((thread) => thread.series === series && Math.abs(thread.diameter - diameter) < 0.005)?.pitch;

function metricSize([, size, second, third]: string[]): ThreadSize | undefined {
  const diameter = Number(size);
  const isPitch = Number(second) > 0 && Number(second) <= Math.min(8, STEEPEST * diameter);
  const pitch = isPitch ? Number(second) : standardPitch(diameter, "coarse");
  const length = Number(isPitch ? third : second);
  return pitch ? { diameter, pitch, ...(length > 0 && { length }) } : undefined;
}

function unifiedSize([, sign, whole = "0", above, below, perInch, series]: string[]): ThreadSize | undefined {
  const isCount = !below && !above.includes(".");
  const isGauge =
    sign || (isCount && Number(above) <= 12 && (perInch ? Number(perInch) >= GAUGE_PITCH : Number(above) > 1));
  const inches = isGauge ? 0.06 + 0.013 * Number(above) : Number(whole) + Number(above) / Number(below ?? 1);
  const diameter = inches * MM_PER_INCH;
  const named = series && standardPitch(diameter, /C$/i.test(series) ? "coarse" : "fine");
  const pitch = perInch ? MM_PER_INCH / Number(perInch) : named;
  return pitch && diameter > pitch ? { diameter, pitch } : undefined;
}

/** Reads "M8", "M10 × 1", "M8x18", which is 18 long, "M8-6H", "1/4-20 UNC", "10-32 UNF", "1 1/4-7" or "3/8 UNF". */
export function threadSize(name: string): ThreadSize | undefined {
  const text = name.replaceAll(",", ".").trim();
  const [metric, unified] = [METRIC.exec(text), UNIFIED.exec(text)];
  if (metric) return metricSize(metric);
  return unified ? unifiedSize(unified) : undefined;
}
