import { History } from "lucide-react";
import { create } from "zustand";
import type { Conversion, ConversionOptions, ConversionProgress } from "../../../core/conversion/conversion";
import type { NamedBytes } from "../../../core/input/bytes";
import { loneImportOf } from "../../../core/model/lone-import";
import { startConversion } from "../../../core/workflow/converting";
import { Cancelled } from "../../../core/workflow/jobs";
import { subjectOf } from "../../../core/workflow/machine";
import { host } from "../../host";
import { currentDocument, openDocument } from "../../state/document";
import { attempt } from "../../state/problem";
import { isWorking, shownModel } from "../../state/workflow";
import type { Command } from "../../ui/command";

interface Converting {
  running?: { name: string; progress?: ConversionProgress; cancel(): void };
  /** The last result. It speaks of the open document only for as long as that is this very one. */
  done?: Conversion & { source: NamedBytes; cutShort?: string };
  isTelling?: boolean;
}

export const useConverting = create<Converting>(() => ({}));

/** The STEP file that is shown, by itself or as a document that does nothing to it. */
function shownSource(): NamedBytes | undefined {
  const [document, model] = [currentDocument(), shownModel()];
  const kept = document && loneImportOf(document);
  const source = document ? kept : model?.source;
  if (!source || /\.tec(\.gz)?$/i.test(source.name)) return undefined;
  if (!("text" in source)) return { name: source.name, bytes: source.bytes };
  return {
    name: source.name,
    get bytes() {
      return new TextEncoder().encode(source.text);
    },
  };
}

export function convertSource({ name, bytes }: NamedBytes, options: ConversionOptions): Promise<void> {
  return attempt("The part could not be made editable", async () => {
    const source = { name, bytes };
    const onProgress = (progress: ConversionProgress) =>
      useConverting.setState(({ running }) => ({ running: running && { ...running, progress } }));
    const { result, cancel } = startConversion(host.startBackground, source, options, { onProgress });
    useConverting.setState({ running: { name, cancel }, isTelling: false });
    try {
      const conversion = await result;
      const [model, estimate] = [shownModel(), currentDocument()?.estimate];
      if (!model) return;
      const document = { ...conversion.document, ...(estimate && { estimate }) };
      openDocument(document, { subject: subjectOf(model), options: model.options, saved: undefined, wantsSolid: true });
      useConverting.setState({ done: { ...conversion, document, source }, isTelling: true });
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    } finally {
      useConverting.setState({ running: undefined });
    }
  });
}

export const makeEditable: Command = {
  id: "make-editable",
  label: "Make editable",
  hint: "Rebuild the opened STEP part as a history of steps, and check that it is the same part. The STEP file is not changed",
  icon: History,
  enabled: () => shownSource() !== undefined && !isWorking(),
  run() {
    const source = shownSource();
    if (source) convertSource(source, {});
  },
};
