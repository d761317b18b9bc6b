/** What a STEP file says of a body. */
export interface BodyFacts {
  name: string;
  /** "#rrggbb". */
  colour?: string;
  material?: string;
}

/** A line of the parts list. A mirrored or scaled placement of a product is another part to make. */
export interface ListedPart extends BodyFacts {
  quantity: number;
  /** The bodies of each instance. */
  instances: number[][];
  mirrored?: true;
  scale?: number;
}

/** A product where it is used: an assembly, or an instance of a part. */
export interface ProductNode {
  name: string;
  /** What the assembly calls this use of it. */
  instance?: string;
  /** Its own, without those of its children. */
  bodies: number[];
  children: ProductNode[];
  /** The file that holds it, where that is another; and whether that could not be read. */
  file?: string;
  missing?: true;
}

/** A dimension, a geometric tolerance or a datum, in millimetres and degrees. */
export interface Tolerance {
  /** `diameter`, `radius`, `distance`, `angle`, `datum`, or a geometric one: `position`, `surface-profile`… */
  type: string;
  /** The nominal size, or the width of a geometric tolerance's zone. */
  value?: number;
  /** Signed deviations from `value`. */
  lower?: number;
  upper?: number;
  fit?: string;
  /** Those that it refers to, the primary first; of a datum, its own letter. */
  datums?: string[];
  /** Such as "maximum-material-requirement" or "cylindrical-zone"; and those of each of `datums`. */
  modifiers?: string[];
  datumModifiers?: string[][];
  /** In every instance of its part. */
  faces: number[];
  /** Of a distance or an angle: the faces at either end. */
  between?: [number[], number[]];
  text: string;
}

/** All that a STEP file says besides the shape. */
export interface Product {
  /** In the order of the bodies. */
  bodies: BodyFacts[];
  parts: ListedPart[];
  /** The products that are used in no other. */
  roots: ProductNode[];
  /** The faces whose colour is not their body's. */
  paint: { colour: string; faces: number[] }[];
  pmi: Tolerance[];
  /** The file gives all its solids in inches. */
  inches?: true;
  /** The class of the tolerances that are not stated, such as "ISO 2768-m". */
  generalTolerance?: string;
}
