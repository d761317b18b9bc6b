#!/usr/bin/env node
import { existsSync, statSync } from "node:fs";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { GENERATED_FORMATS, type Output, outputNamed, outputOfFile } from "../core/generation/export/formats";
import { DEFAULT_STRATEGY, STRATEGIES } from "../core/generation/strategies";
import { InputError } from "../core/input/errors";
import { DOCUMENT_FILE_NAME, exportFormatOf } from "../core/model/formats";
import { version } from "../package.json";
import { withDefaultCommand } from "./default-command";
import { withEstimateOptions, withFeatureOptions } from "./estimate-options";

const EXIT_REFUSED = 1;
const EXIT_USAGE = 2;

function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InvalidArgumentError(`It must be a whole number ${range}.`);
  };
}

function setting(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, name, value] = /^\s*([^=\s]+)\s*=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It must be NAME=VALUE.");
  return [...earlier, [name, value]];
}

function exportTarget(file: string) {
  const format = exportFormatOf(file);
  if (!format) throw new InvalidArgumentError("It must end in .step, .stp, .stl or .tec.");
  return { file, format };
}

function documentTarget(file: string): string {
  if (!DOCUMENT_FILE_NAME.test(file)) throw new InvalidArgumentError("It must end in .facetree.");
  return file;
}

function dxfTarget(file: string): string {
  if (/\.dxf$/i.test(file)) return file;
  throw new InvalidArgumentError("It must end in .dxf.");
}

function kFactor(text: string): number {
  const value = Number(text.replace(",", "."));
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError("It must be a number between 0 and 1, such as 0.44.");
}

/** A name such as `set.2` or `set.v2` is a folder's. So is one that ends in a slash, or that is there already. */
function generatedTarget(path: string): string {
  const looksLikeFile = /[^./\\]\.(?=\d?[a-z])[a-z\d_]{1,10}$/i.test(path) && !/\.v\d+$/i.test(path);
  if (!looksLikeFile || outputOfFile(path) || (existsSync(path) && statSync(path).isDirectory())) return path;
  const endings = Object.values(GENERATED_FORMATS).flatMap((own) => own.map((ending) => `.${ending}`));
  throw new InvalidArgumentError(
    `It must end in one of ${endings.join(", ")}. For a folder of this name, add a slash.`,
  );
}

function outputs(text: string): Output[] {
  return text.split(",").map((name) => {
    const output = outputNamed(name.trim());
    if (!output) throw new InvalidArgumentError(`It must be among ${Object.keys(GENERATED_FORMATS).join(", ")}.`);
    return output;
  });
}

// Each command loads its own code, so that none waits for the others'.
const program = new Command("facetree")
  .description("Recognizes the machining features of a part with a graph grammar.")
  .version(version)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

program
  .command("open")
  .description("open the app; `facetree` and `facetree FILE` do too")
  .argument("[file]", "a part to show")
  .option("--browser", "serve the interface on this computer, and print its address")
  .option("--port <number>", "the port to serve on", wholeNumber(0, 65_535))
  .action(async (file, options) => (await import("./open")).openApp(file, options));

program
  .command("recognize")
  .description("list the features of STEP, TEC-REP or .facetree files")
  .argument("<paths...>", "files, or folders to search")
  .option("--json", "print one report a line")
  .option("--volumes", "with --json, add the solids of the blank and of what each feature removes")
  .option("--grammar <grammar>", "milling, turning, sheet or a .gg file (default: chosen for each body)")
  .option("--jobs <count>", "files to work on at once (default: one for each core)", wholeNumber(1, 256))
  .option("--timeout <seconds>", "give up on a file after this long", wholeNumber(1, 1_000_000), 600)
  .action(async (paths, options) => (await import("./recognize")).recognizeFiles(paths, options));

program
  .command("graph")
  .description("print a part's face graph as TEC-REP text")
  .argument("<file>", "a STEP, TEC-REP or .facetree file")
  .action(async (file) => (await import("./graph")).printGraph(file));

program
  .command("build")
  .description("rebuild a saved workpiece, and write it as STEP, STL or TEC-REP")
  .argument("<document>", "a .facetree file")
  .option("--set <name=value>", "change a parameter; may be repeated", setting)
  .requiredOption("-o, --output <file>", "the file to write; its ending gives the format", exportTarget)
  .action(async (file, options) => (await import("./build")).buildDocument(file, options));

program
  .command("convert")
  .description("turn a STEP part into a document with an editable history, and check that against the part")
  .argument("<file>", "a STEP file")
  .requiredOption("-o, --output <document>", "the .facetree file to write", documentTarget)
  .option("--exact", "keep the imported solid unless the history is the very same part")
  .option("--timeout <seconds>", "settle for the best so far after this long (default: 300)", wholeNumber(1))
  .option("--json", "print the result as JSON")
  .action(async (file, options) => (await import("./convert")).convertFile(file, options));

program
  .command("parse")
  .description("parse a graph with a grammar, and print the parse trees")
  .argument("[graph]", "a TEC-REP or STEP file (default: the grammar's :default-graph)")
  .requiredOption("--grammar <grammar>", "a .gg file, or the name of a shipped grammar")
  .option("--all", "find every parse, not just the first")
  .option("--strategy <strategy>", "breadth, depth, random or a function of the grammar", "breadth")
  .option("--seed <number>", "for random choices (default: 1)", wholeNumber(0, 2 ** 31 - 1))
  .option("--max-patches <count>", "stop after this many patches (default: 1000000)", wholeNumber(1))
  .option("--max-seconds <seconds>", "stop after this long (default: 60)", wholeNumber(1))
  .option("--trace", "list the parser's actions")
  .option("--json", "print the result as JSON")
  .action(async (graph, options, command: Command) =>
    (await import("./parse")).parseFile(graph, options, (message) => command.error(`error: ${message}`)),
  );

program
  .command("tune")
  .description("learn an agenda heuristic from examples, and write it as the Lisp function `learned`")
  .argument("<files...>", "TEC-REP, STEP or .facetree files that the grammar can parse")
  .requiredOption("--grammar <grammar>", "a .gg file, or the name of a shipped grammar")
  .requiredOption("-o, --output <file>", "the .lisp file to write; its other definitions are kept")
  .option("--seed <number>", "for the search (default: 1)", wholeNumber(0, 2 ** 31 - 1))
  .option("--generations <count>", "at most this many (default: 30)", wholeNumber(1, 10_000))
  .option("--population <count>", "heuristics in each generation (default: 32)", wholeNumber(8, 10_000))
  .option("--max-patches <count>", "give up on a parse after this many patches (default: 50000)", wholeNumber(1))
  .option("--json", "print the result as JSON")
  .action(async (files, options) => (await import("./tune")).tuneGrammar(files, options));

const estimating = (name: string) => withEstimateOptions(program.command(name), wholeNumber(1, 1_000_000));

withFeatureOptions(estimating("plan"))
  .description("plan the machining of a part, and estimate its time and cost")
  .argument("<file>", "a STEP, TEC-REP or .facetree file")
  .option("--json", "print the plan as JSON")
  .option("--volumes", "with --json, give the blank and what each operation removes as solids")
  .option("--sheet <file>", "also write the setup sheet as HTML")
  .option("--quote <file>", "also write the quote: as CSV for a name that ends in .csv, and otherwise as HTML")
  .option("--features <file>", "also write the feature list as CSV")
  .option("--holes <file>", "also write the hole table as CSV")
  .action(async (file, options) => (await import("./plan")).planFile(file, options));

estimating("quote")
  .description("price parts, assemblies or folders as one quote, with a line for each distinct part")
  .argument("<paths...>", "STEP, TEC-REP or .facetree files, or folders to search")
  .option("-o, --output <file>", "also write the quote: as CSV for a name that ends in .csv, and otherwise as HTML")
  .option("--json", "print the quote as JSON")
  .option("--jobs <count>", "files to work on at once (default: one for each core)", wholeNumber(1, 256))
  .option("--timeout <seconds>", "give up on a file after this long", wholeNumber(1, 1_000_000), 600)
  .action(async (paths, options) => (await import("./quote")).quoteFiles(paths, options));

program
  .command("unfold")
  .description("write the flat pattern of a sheet part as DXF")
  .argument("<file>", "a STEP, TEC-REP or .facetree file")
  .requiredOption(
    "-o, --output <file>",
    "the .dxf file; of several parts, each gets its body's number added",
    dxfTarget,
  )
  .option("--k-factor <k>", "for every bend (default: the shop's table and K-factor, or 0.44)", kFactor)
  .option("--shop <shop>", "a .shop file with your own bend allowances")
  .option("--body <number>", "only this body of the file", wholeNumber(1))
  .addOption(new Option("--units <units>", "of the DXF (default: mm, or a document's own)").choices(["mm", "in"]))
  .option("--grammar <grammar>", "sheet, to unfold a part that is not taken for sheet, or a .gg file")
  .action(async (file, options) => (await import("./unfold")).unfoldFile(file, options));

program
  .command("compare")
  .description("list what has changed between two revisions of a part, and what that does to the price")
  .argument("<old>", "a STEP, TEC-REP or .facetree file")
  .argument("<new>", "the same part's next revision, which may lie elsewhere")
  .option("--shop <shop>", "a .shop file with your own plans, tools, materials and rates")
  .option("--material <material>", "aluminium (default), mild-steel, stainless or one of the shop's")
  .option("--quantity <count>", "the parts in a batch (default: 1)", wholeNumber(1, 1_000_000))
  .option("--no-price", "leave out the prices, which take most of the time")
  .option("--grammar <grammar>", "milling, turning or a .gg file (default: chosen for each body)")
  .option("--json", "print the comparison as JSON")
  .action(async (old, now, options) => (await import("./compare")).compareFiles(old, now, options));

program
  .command("sketch")
  .description("solve a sketch, and print its elements")
  .argument("<file>", "a GXL file")
  .option("--set <name=value>", "change a named dimension; may be repeated", setting)
  .option("--json", "print the result as JSON")
  .option("-o, --output <file>", "also write the solved sketch as GXL")
  .action(async (file, options) => (await import("./sketch")).solveFile(file, options));

program
  .command("rewrite")
  .description("run a graph rewrite script; its exports land in the working folder")
  .argument("<script>", "a .grs file, with its .grg and .gm files beside it")
  .option("--unchecked", "keep a rule's result even if it spoils the sketch")
  .option("--max-steps <count>", "stop after this many steps (default: 20000000)", wholeNumber(1))
  .option("--json", "print the result as JSON")
  .action(async (script, options) => (await import("./rewrite")).rewriteScript(script, options));

program
  .command("generate")
  .description("derive models or labelled workpieces from a generating grammar, or parse a word with it")
  .argument("<grammar>", "an XML grammar")
  .option("-o, --output <path>", "a file, whose ending gives the format, or a folder", generatedTarget)
  .option("--seed <number>", "of the first model; each further one takes the next", wholeNumber(0, 2 ** 31 - 1), 1)
  .option("--count <number>", "how many models", wholeNumber(1, 100_000), 1)
  .option("--format <formats>", `with commas between: ${Object.keys(GENERATED_FORMATS).join(", ")}`, outputs)
  .option("--set <name=value>", "change a parameter; may be repeated", setting)
  .addOption(
    new Option("--strategy <strategy>", "for choosing a rule")
      .choices(Object.keys(STRATEGIES))
      .default(DEFAULT_STRATEGY),
  )
  .option("--geom <file>", "the prototypes (default: those that the grammar names)")
  .option("--level <number>", "the level of detail, from 0 (default: the finest)", wholeNumber(0))
  .option("--anchor <latitude,longitude>", "where a KML model stands")
  .addOption(
    new Option("--parse <word>", "find the derivation of the word in this file").conflicts([
      "count",
      "seed",
      "strategy",
    ]),
  )
  .option("--jobs <count>", "models to work on at once (default: one for each core)", wholeNumber(1, 256))
  .option("--timeout <seconds>", "give up on a model after this long", wholeNumber(1, 1_000_000), 600)
  .action(async (grammar, options, command: Command) => {
    if (!options.output && !options.parse) command.error("error: required option '-o, --output <path>' not specified");
    await (await import("./generate")).generateModels(grammar, options);
  });

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  console.error(`The output could not be written: ${error.message}`);
  process.exit(EXIT_REFUSED);
});

try {
  const commands = program.commands.map((command) => command.name());
  await program.parseAsync(withDefaultCommand(process.argv.slice(2), commands, process.stdout.isTTY), { from: "user" });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
  else if (error instanceof InputError) {
    console.error(error.message);
    process.exitCode = EXIT_REFUSED;
  } else throw error;
}
