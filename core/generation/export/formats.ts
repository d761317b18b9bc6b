/** What a derivation can be written as, and the endings of the files. Of two endings that fit, the first counts. */
export const GENERATED_FORMATS = {
  step: ["step", "stp"],
  facetree: ["facetree"],
  stl: ["stl"],
  "tec-rep": ["tec"],
  obj: ["obj"],
  x3d: ["x3d"],
  wrl: ["wrl", "vrml"],
  kml: ["kml"],
  word: ["word.xml"],
  tree: ["xml"],
};

export type GeneratedFormat = keyof typeof GENERATED_FORMATS;

const ENDINGS = Object.entries(GENERATED_FORMATS).flatMap(([format, endings]) =>
  endings.map((ending) => ({ format: format as GeneratedFormat, ending })),
);

export interface Output {
  format: GeneratedFormat;
  ending: string;
}

/** By a format's name or one of its endings. */
export const outputNamed = (name: string): Output | undefined =>
  ENDINGS.find(({ format, ending }) => [format, ending].includes(name.toLowerCase()));

/** The ending is as the file has it. */
export function outputOfFile(file: string): Output | undefined {
  const found = ENDINGS.find(({ ending }) => file.toLowerCase().endsWith(`.${ending}`));
  return found && { ...found, ending: file.slice(-found.ending.length) };
}
