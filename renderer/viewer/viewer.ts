import { distance, dot, type Vec2, type Vec3 } from "../../core/geometry/vector";
import type { Preview } from "../../core/model/preview";
import type { PartMesh } from "../../core/tecrep/mesh";
import { blend, facing, HOME_DIRECTION, type Pose, View } from "./camera";
import { geometryOf, type Hit, type MeshGeometry, type SectionPlane } from "./geometry";
import { LastingPainter } from "./lasting-painter";
import type { Volumes } from "./painter";
import type { FaceStyle, ViewerTheme } from "./style";

const FLIGHT_MS = 260;

export interface Look {
  theme: ViewerTheme;
  /** How strongly they are drawn, from 0 to 1. */
  edges: number;
  perspective: boolean;
}

/** The 3D view of one part. It knows faces by their ids, and nothing of features, selection or React. */
export class Viewer {
  private readonly painter: LastingPainter;
  private readonly resizes = new ResizeObserver(() => this.reframe());
  private readonly listeners = new Set<() => void>();
  private readonly lastPoses = new WeakMap<object, Pose>();
  private readonly rooms = new Set<Vec3[]>();
  private subject?: object;
  private part?: PartMesh;
  /** Of the part, or of its stand-in. */
  private geometry?: MeshGeometry;
  private styles = new Map<number, FaceStyle>();
  private section?: SectionPlane;
  private flight?: { from: Pose; to: Pose; start: number };
  /** Until the user moves the camera, the part is kept fitted to the viewport. */
  private fitting = true;
  private frame = 0;
  view: View;

  /** Throws if the machine has no WebGL. */
  constructor(private readonly canvas: HTMLCanvasElement) {
    this.painter = new LastingPainter(canvas, () => this.redraw());
    const pose = { target: [0, 0, 0] as const, azimuth: 0, elevation: 0, reach: 1 };
    this.view = new View(pose, canvas.clientWidth || 1, canvas.clientHeight || 1, false);
    this.resizes.observe(canvas);
  }

  /** Cheap when only the styles change. The camera stays for as long as the subject does. */
  show(mesh: PartMesh, styleOf: (face: number) => FaceStyle, subject: object = mesh): void {
    if (mesh !== this.part || subject !== this.subject) this.load(mesh, subject);
    this.styles = new Map(mesh.faces.map(({ id }) => [id, styleOf(id)]));
    this.restyle();
  }

  /** The part's faces in another shape, such as unfolded. They are styled, picked and fitted in the part's place. */
  setStandIn(standIn: PartMesh | undefined): void {
    const [before, mesh] = [this.geometry?.mesh, standIn ?? this.part];
    if (!mesh || mesh === before) return;
    this.reshape(mesh);
    this.restyle();
    if (!this.fitting) return;
    if (mesh.indices.length !== before?.indices.length) this.fit();
    else if (this.flight) this.flight.to = this.viewFrom(this.flight.to).fitted(this.allPoints());
    else this.reframe();
  }

  /** Drawn over the part, or in its place. Picking stays on the part. */
  setPreview(shapes: Preview["shapes"]): void {
    this.painter.set("preview", (painter) => painter.setPreview(shapes));
    this.redraw();
  }

  setVolumes(volumes: Volumes[]): void {
    this.painter.set("volumes", (painter) => painter.setVolumes(volumes));
    this.redraw();
  }

  /** Faces that the part does not have, which show through it. */
  setGhosts(ghosts: Volumes[]): void {
    this.painter.set("ghosts", (painter) => painter.setGhosts(ghosts));
    this.redraw();
  }

  setLook({ theme, edges, perspective }: Look): void {
    this.painter.set("look", (painter) => painter.setLook(theme, edges));
    this.reframe(perspective);
  }

  setSection(plane: SectionPlane | undefined): void {
    this.section = plane;
    this.painter.set("section", (painter) => this.geometry && painter.setSection(this.geometry, plane));
    this.redraw();
  }

  /** The face seen at a pixel of the canvas. Ghosts are picked only where nothing else is. */
  pick(pixel: Vec2): Hit | undefined {
    const { geometry, section, view } = this;
    if (!geometry) return undefined;
    const { origin, direction } = view.ray(pixel, distance(view.pose.target, geometry.centre) + 2 * geometry.radius);
    const kept = geometry
      .hits(origin, direction)
      .filter(({ point }) => !section || dot(point, section.normal) <= section.offset);
    const throughCap = section && dot(direction, section.normal) < 0 && kept[0]?.inside;
    if (throughCap) return undefined;
    const presenceOf = ({ face }: Hit) => this.styles.get(face)?.presence;
    const visible = kept.filter((hit) => presenceOf(hit) !== "hidden");
    return visible.find((hit) => presenceOf(hit) !== "ghost") ?? visible[0];
  }

  orbit(drag: Vec2, pivot = this.geometry?.centre): void {
    if (pivot) this.moveTo(this.view.orbited(drag, pivot));
  }

  pan(drag: Vec2): void {
    this.moveTo(this.view.panned(drag));
  }

  /** A factor below 1 comes closer. */
  zoom(factor: number, pixel: Vec2 = [this.view.width / 2, this.view.height / 2]): void {
    const { reach } = this.view.pose;
    const size = this.geometry?.radius ?? 1;
    const limited = Math.max(size / 2000, Math.min(size * 50, reach * factor));
    this.moveTo(this.view.zoomed(limited / reach, pixel, this.pick(pixel)?.point));
  }

  /** Fills the view with some faces or the whole part, seen from `towardsEye` or as now. */
  fit({ faces, towardsEye }: { faces?: number[]; towardsEye?: Vec3 } = {}): void {
    if (!this.geometry) return;
    const from = this.view.pose;
    const heading = this.flight?.to ?? from;
    const turned = this.viewFrom(towardsEye ? facing(heading, towardsEye) : heading);
    const to = faces?.length ? turned.fitted(this.geometry.points(faces), 2.4) : turned.fitted(this.allPoints());
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) this.moveTo(to);
    else this.flight = { from, to, start: performance.now() };
    this.fitting = !faces?.length;
    this.redraw();
  }

  /** Until the returned function is called, fitting also takes in these points, such as a sketch's. */
  makeRoomFor(points: Vec3[]): () => void {
    this.rooms.add(points);
    return () => this.rooms.delete(points);
  }

  /** Fits the part again if it has outgrown the view, or is lost in it. */
  keepInView(): void {
    const { view, geometry } = this;
    if (!geometry) return;
    const { target, reach } = view.fitted(geometry.points());
    const change = Math.abs(reach - view.pose.reach) + distance(target, view.pose.target);
    if (this.fitting && change > 0.15 * view.pose.reach) this.fit();
  }

  /** Tells of every change of `view`. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.resizes.disconnect();
    this.painter.dispose();
  }

  /** A new part is fitted to the view; one that was shown before gets its camera back. */
  private load(mesh: PartMesh, subject: object): void {
    if (this.subject && this.geometry?.mesh.faces.length) this.lastPoses.set(this.subject, this.view.pose);
    const isEdit = subject === this.subject && (this.lastPoses.has(subject) || mesh.faces.length === 0);
    this.subject = subject;
    this.part = mesh;
    this.reshape(mesh);
    if (isEdit) return;
    const known = this.lastPoses.get(subject);
    const home = this.viewFrom(facing({ ...this.view.pose, target: [0, 0, 0], reach: 80 }, HOME_DIRECTION));
    this.moveTo(known ?? home.fitted(this.allPoints()));
    this.fitting = !known;
  }

  private reshape(mesh: PartMesh): void {
    this.geometry = geometryOf(mesh);
    this.painter.set("part", (painter) => this.geometry && painter.setPart(this.geometry));
    this.setSection(this.section);
  }

  private restyle(): void {
    this.painter.set("styles", (painter) => painter.setStyles([...this.styles.values()]));
    this.redraw();
  }

  private allPoints(): Vec3[] {
    return [this.geometry?.points() ?? [], ...this.rooms].flat();
  }

  private viewFrom(pose: Pose): View {
    return new View(pose, this.view.width, this.view.height, this.view.perspective);
  }

  private moveTo(pose: Pose): void {
    this.flight = undefined;
    this.fitting = false;
    this.setView(this.viewFrom(pose));
  }

  private reframe(perspective = this.view.perspective): void {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return;
    const { pose } = this.view;
    const resized = new View(pose, width, height, perspective);
    const fitted = this.fitting && this.geometry ? resized.fitted(this.allPoints()) : pose;
    this.setView(new View(fitted, width, height, perspective));
  }

  private setView(view: View): void {
    this.view = view;
    for (const listener of this.listeners) listener();
    this.redraw();
  }

  private redraw(): void {
    this.canvas.ariaBusy = "true";
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    if (this.flight) {
      const { from, to, start } = this.flight;
      const share = Math.min(1, (performance.now() - start) / FLIGHT_MS);
      if (share === 1) this.flight = undefined;
      this.setView(this.viewFrom(blend(from, to, share * share * (3 - 2 * share))));
    }
    this.frame = 0;
    const complete = !this.geometry || this.painter.draw(this.view, this.geometry);
    if (this.flight || !complete) this.redraw();
    else this.canvas.ariaBusy = "false";
  }
}
