/** Adds entities to a file. */
export const withEntities = (step: string, entities: string): string =>
  step.replace(/ENDSEC;\s*END-ISO/, (end) => `${entities}\n${end}`);

/** Builds assemblies round a file of one part that the kernel wrote, in which #5 defines the product and #10 its shape. */
export class Assembler {
  readonly part = { definition: 5, shape: 10 };
  private readonly lines: string[] = [];
  readonly context: string;

  constructor(private readonly step: string) {
    this.context = /#10 = \w+\('',\([^)]*\),\s*(#\d+)/.exec(step)?.[1] ?? "";
  }

  add(entity: string): number {
    const id = 100_000 + this.lines.length;
    this.lines.push(`#${id}=${entity};`);
    return id;
  }

  point = (coordinates: readonly number[]) => this.add(`CARTESIAN_POINT('',(${coordinates}))`);
  direction = (coordinates: readonly number[]) => this.add(`DIRECTION('',(${coordinates}))`);
  frame = (origin: readonly number[], z = [0, 0, 1], x = [1, 0, 0]) =>
    this.add(`AXIS2_PLACEMENT_3D('',#${this.point(origin)},#${this.direction(z)},#${this.direction(x)})`);

  product(name: string, items = [11]) {
    const formation = this.add(
      `PRODUCT_DEFINITION_FORMATION('','',#${this.add(`PRODUCT('${name}','${name}','',(#8))`)})`,
    );
    const definition = this.add(`PRODUCT_DEFINITION('design','',#${formation},#9)`);
    const shape = this.add(`SHAPE_REPRESENTATION('',(${items.map((id) => `#${id}`)}),${this.context})`);
    this.add(
      `SHAPE_DEFINITION_REPRESENTATION(#${this.add(`PRODUCT_DEFINITION_SHAPE('','',#${definition})`)},#${shape})`,
    );
    return { definition, shape };
  }

  /** A product whose shape lies in another file. */
  external(name: string, file: string) {
    const product = this.product(name);
    const document = this.add(`DOCUMENT_FILE('${file}','',$,#${this.add("DOCUMENT_TYPE('')")},'',$)`);
    this.add(`APPLIED_DOCUMENT_REFERENCE(#${document},'',(#${product.definition}))`);
    return product;
  }

  /** `target` is a frame, or an operator. */
  use(parent: typeof this.part, child: typeof this.part, target: number, name = ""): void {
    const usage = this.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('','${name}','',#${parent.definition},#${child.definition},$)`,
    );
    const motion = this.add(`ITEM_DEFINED_TRANSFORMATION('','',#11,#${target})`);
    const relation = this.add(`(REPRESENTATION_RELATIONSHIP('','',#${child.shape},#${parent.shape})
      REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#${motion}) SHAPE_REPRESENTATION_RELATIONSHIP())`);
    this.add(
      `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#${relation},#${this.add(`PRODUCT_DEFINITION_SHAPE('','',#${usage})`)})`,
    );
  }

  operator(origin: readonly number[], scale: number, mirrored = false): number {
    const axes = `#${this.direction([1, 0, 0])},#${this.direction([0, mirrored ? -1 : 1, 0])}`;
    return this.add(`CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',${axes},#${this.point(origin)},${scale},$)`);
  }

  toString(): string {
    return withEntities(this.step, this.lines.join("\n"));
  }
}

/** Gives the file's one product a name, written as it is to stand in the file. */
export const named = (step: string, name: string): string =>
  step.replace(/PRODUCT\('[^']*',\s*'[^']*'/, () => `PRODUCT('id','${name}'`);
