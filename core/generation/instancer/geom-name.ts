/** The file name of the geom beside it that a grammar names, even if the grammar has errors. A path names none. */
export const geomNamedIn = (grammarText: string): string | undefined =>
  /\sgeom\s*=\s*["'](?:\.\/)?([^"'/\\:]{1,200}\.geom)["']/i.exec(grammarText)?.[1];
