import { Camera } from "@babylonjs/core/Cameras/camera";
import { TargetCamera } from "@babylonjs/core/Cameras/targetCamera";
import { Engine } from "@babylonjs/core/Engines/engine";
import { RawTexture } from "@babylonjs/core/Materials/Textures/rawTexture";
import { Color3, Color4 } from "@babylonjs/core/Maths/math.color";
import { Quaternion, Vector3, Vector4 } from "@babylonjs/core/Maths/math.vector";
import type { Mesh } from "@babylonjs/core/Meshes/mesh";
import { Scene } from "@babylonjs/core/scene";
import { distance, dot, subtract } from "../../core/geometry/vector";
import type { Preview } from "../../core/model/preview";
import { FIELD_OF_VIEW, type View } from "./camera";
import { geometryOf, type MeshGeometry, type SectionPlane } from "./geometry";
import { createMaterials, type Materials } from "./materials";
import { partMeshes, sectionMeshes, volumeMeshes } from "./meshes";
import { PREVIEW_SLOTS, THEME_UNIFORMS, VOLUME_SLOTS } from "./shaders";
import { type FaceStyle, packStyles, STYLE_ROW, type ViewerTheme } from "./style";
import type { VolumeMesh } from "./volume-mesh";

/** Translucent bodies beside the part: what features remove, or the rest of the waste. */
export interface Volumes {
  of: keyof typeof VOLUME_SLOTS;
  meshes: VolumeMesh[];
}

const isMarked = ({ emphasis }: FaceStyle) => emphasis === "hovered" || emphasis === "selected";
const isTranslucent = ({ presence }: FaceStyle) => presence === "glass" || presence === "ghost";

/** The Babylon.js side of the viewer. It draws only when asked. */
export class Painter {
  private readonly engine: Engine;
  private readonly scene: Scene;
  private readonly camera: TargetCamera;
  private readonly materials: Materials;
  private part: Mesh[] = [];
  private section: Mesh[] = [];
  private preview: Mesh[] = [];
  private previewed: MeshGeometry[] = [];
  private volumes: Mesh[] = [];
  private ghosts: Mesh[] = [];
  private partReplaced = false;
  private styles?: RawTexture;

  constructor(canvas: HTMLCanvasElement) {
    this.engine = new Engine(canvas, true, {
      stencil: true,
      preserveDrawingBuffer: true,
      premultipliedAlpha: true,
      doNotHandleContextLost: true,
      // Otherwise the graphics memory is held until the canvas happens to be collected.
      loseContextOnDispose: true,
    });
    this.scene = new Scene(this.engine);
    this.scene.detachControl();
    this.scene.useRightHandedSystem = true;
    this.scene.clearColor = new Color4(0, 0, 0, 0);
    this.scene.setRenderingOrder(0, (a, b) => a.getMesh().alphaIndex - b.getMesh().alphaIndex);
    this.camera = new TargetCamera("eye", Vector3.Zero(), this.scene);
    this.camera.fov = FIELD_OF_VIEW;
    this.camera.updateUpVectorFromRotation = true;
    this.materials = createMaterials(this.scene);
  }

  get isLost(): boolean {
    return this.engine.getRenderingCanvas()?.getContext("webgl2")?.isContextLost() ?? false;
  }

  private get allMaterials() {
    return Object.values(this.materials);
  }

  setPart(geometry: MeshGeometry): void {
    for (const mesh of this.part) mesh.dispose();
    this.part = partMeshes(geometry, this.materials);
  }

  setPreview(shapes: Preview["shapes"]): void {
    for (const mesh of this.preview) mesh.dispose();
    this.previewed = shapes.map(({ mesh }) => geometryOf(mesh));
    this.preview = shapes.flatMap(({ effect }, i) =>
      partMeshes(this.previewed[i], this.materials, PREVIEW_SLOTS[effect]),
    );
    this.partReplaced = shapes.some(({ effect }) => effect === "result");
  }

  setVolumes(volumes: Volumes[]): void {
    for (const mesh of this.volumes) mesh.dispose();
    // The rest's outline would be that of its grid.
    this.volumes = volumes.flatMap(({ of, meshes }) =>
      volumeMeshes(meshes, this.materials, VOLUME_SLOTS[of], of === "cut"),
    );
  }

  setGhosts(ghosts: Volumes[]): void {
    for (const mesh of this.ghosts) mesh.dispose();
    this.ghosts = ghosts.flatMap(({ of, meshes }) => volumeMeshes(meshes, this.materials, VOLUME_SLOTS[of], true));
  }

  setSection(geometry: MeshGeometry, plane: SectionPlane | undefined): void {
    for (const mesh of this.section) mesh.dispose();
    this.section = plane ? sectionMeshes(geometry, plane, this.materials) : [];
    const equation = plane ? new Vector4(...plane.normal, plane.offset) : new Vector4(0, 0, 0, 1);
    for (const material of this.allMaterials) material.setVector4("section", equation);
  }

  setStyles(styles: FaceStyle[]): void {
    const texels = packStyles(styles);
    const rows = texels.length / 4 / STYLE_ROW;
    if (this.styles?.getSize().height === rows) this.styles.update(texels);
    else {
      this.styles?.dispose();
      this.styles = RawTexture.CreateRGBATexture(texels, STYLE_ROW, rows, this.scene, false, false);
      for (const material of this.allMaterials) material.setTexture("styles", this.styles);
    }
    const marked = styles.some(isMarked);
    const needed: Record<string, boolean> = {
      translucent: styles.some(isTranslucent),
      coveredFaces: marked,
      coveredEdges: marked,
    };
    for (const mesh of this.part) mesh.setEnabled(needed[mesh.name] ?? true);
  }

  setLook(theme: ViewerTheme, edges: number): void {
    for (const material of this.allMaterials) {
      for (const name of THEME_UNIFORMS) material.setColor3(name, Color3.FromHexString(theme[name]));
      material.setFloat("plainEdges", edges);
    }
  }

  /** False while shaders are still being compiled: the frame is then incomplete. */
  draw(view: View, geometry: MeshGeometry): boolean {
    const ratio = window.devicePixelRatio;
    this.engine.setSize(Math.round(view.width * ratio), Math.round(view.height * ratio));
    this.aim(view, geometry);
    const [right, up, back] = [view.right, view.up, view.back].map((axis) => new Vector3(...axis));
    this.camera.rotationQuaternion = Quaternion.RotationQuaternionFromAxis(right, up, back);
    const viewport = new Vector3(view.width * ratio, view.height * ratio, ratio);
    for (const material of this.allMaterials) {
      material
        .setVector3("right", right)
        .setVector3("up", up)
        .setVector3("back", back)
        .setVector3("viewport", viewport);
    }
    for (const mesh of this.part) mesh.isVisible = !this.partReplaced;
    const complete = [...this.part, ...this.section, ...this.preview, ...this.volumes, ...this.ghosts].every(
      (mesh) => !mesh.isEnabled() || mesh.isReady(true),
    );
    this.engine.beginFrame();
    this.scene.render();
    this.engine.endFrame();
    return complete;
  }

  private aim(view: View, { centre, radius: own }: MeshGeometry): void {
    const { camera } = this;
    // A blank's corners may stand out from the ball round the part.
    const radius = Math.max(
      this.volumes.length > 0 ? 2 * own : own,
      ...this.previewed.map((shape) => distance(shape.centre, centre) + shape.radius),
    );
    const depth = dot(subtract(view.eye, centre), view.back);
    camera.position.set(...view.eye);
    camera.mode = view.perspective ? Camera.PERSPECTIVE_CAMERA : Camera.ORTHOGRAPHIC_CAMERA;
    camera.minZ = Math.max(depth - radius * 1.1, view.perspective ? view.eyeDistance / 100 : -Infinity);
    camera.maxZ = Math.max(depth + radius * 1.1, camera.minZ + radius);
    camera.orthoTop = view.pose.reach;
    camera.orthoBottom = -view.pose.reach;
    camera.orthoRight = (view.pose.reach * view.width) / view.height;
    camera.orthoLeft = -camera.orthoRight;
  }

  dispose(): void {
    this.engine.dispose();
  }
}
