import { InputError } from "../../input/errors";
import type { Kernel } from "../../kernel/kernel";
import { writeDocument } from "../../model/document";
import type { Derivation } from "../derivation";
import { writeTree, writeWord } from "../exchange";
import { type ExportOptions, exportModel, MODEL_FORMATS, type ModelFormat } from "../instancer/export";
import type { Geom } from "../instancer/geom";
import type { Instance } from "../instancer/instance";
import { instantiate } from "../instancer/instantiate";
import { type BuiltWorkpiece, buildWorkpiece } from "../workpiece/build";
import { stepOf } from "../workpiece/data-set";
import { instanceOfWorkpiece } from "../workpiece/instance";
import type { Labelling } from "../workpiece/labels";
import type { GeneratedFormat, Output } from "./formats";

/** One member of a family, as files. */
export interface Member {
  files: { name: string; content: string | Uint8Array }[];
  /** Only a workpiece has labels. */
  labelling?: Labelling;
  warnings: string[];
}

export interface MemberOptions extends Pick<ExportOptions, "anchor"> {
  outputs: Output[];
  baseName: string;
  level?: number;
  /** Each is asked for only if it is needed. */
  getGeom(): Geom;
  getKernel(): Promise<Kernel>;
}

const isModelFormat = (format: GeneratedFormat): format is ModelFormat => format in MODEL_FORMATS;

export async function memberOf(derivation: Derivation, options: MemberOptions): Promise<Member> {
  if (!derivation.grammar.isWorkpiece) return written(derivation, options);
  const built = buildWorkpiece(await options.getKernel(), derivation);
  try {
    const { labels, features, repairs } = built;
    const warnings = repairs.map((repair) => `a step failed and was derived anew: ${repair}`);
    return { ...written(built.derivation, options, built), labelling: { labels, features }, warnings };
  } finally {
    built.rebuilder.clear();
  }
}

function written(derivation: Derivation, options: MemberOptions, built?: BuiltWorkpiece): Member {
  const { outputs, baseName, level, anchor } = options;
  let instance: Instance | undefined;
  const files = outputs.flatMap(({ format, ending }): Member["files"] => {
    const name = `${baseName}.${ending}`;
    if (!isModelFormat(format)) return [{ name, content: contentOf(format, derivation, built) }];
    instance ??= built ? instanceOfWorkpiece(built) : instantiate(derivation, options.getGeom(), { level });
    const parts = exportModel(instance, format, baseName, { anchor, metresPerUnit: built ? 0.001 : 1 });
    return parts.map((part, index) => ({ name: index === 0 ? name : part.name, content: part.text }));
  });
  return { files, warnings: (instance?.unmapped ?? []).map((name) => `${name} has no prototype, and is left out`) };
}

function contentOf(format: Exclude<GeneratedFormat, ModelFormat>, derivation: Derivation, built?: BuiltWorkpiece) {
  if (format === "tree") return writeTree(derivation);
  if (format === "word") return writeWord(derivation);
  if (!built) {
    const reason = `none of its terminals is an operation, so it makes no solid to write as ${format}: use obj, x3d, wrl or kml`;
    throw new InputError("wrong-format", { file: derivation.grammar.file }, reason);
  }
  if (format === "facetree") return writeDocument(built.document);
  return format === "step" ? stepOf(built) : built.workpiece.export(format);
}
