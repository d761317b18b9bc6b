export const PLATE = "samples/pocketed-plate.step";
export const SHAFT = "samples/drive-shaft.step";
export const CLAMP = "samples/multi-clamp-block.step";
export const BLOCK = "e2e/fixtures/typed-block.tec";
export const BLOCK_HOLE = "Blind hole ⌀8 × 12";
