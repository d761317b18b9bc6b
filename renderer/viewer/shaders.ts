import { EMPHASES, PRESENCES, STYLE_ROW } from "./style";

const constants = (names: readonly string[]) =>
  names.map((name, value) => `const int ${name.toUpperCase()} = ${value};`).join("\n");

const COMMON = `
precision highp float;
uniform mat4 viewProjection;
uniform vec4 section;
uniform vec3 right, up, back;
uniform vec3 viewport; // width and height in device pixels, and device pixels to a CSS pixel
uniform vec3 edge, faintEdge, selection, selectionEdge, cap;
${constants(PRESENCES)}
${constants(EMPHASES)}
`;

/** Slots that stand for no face of the part, but for a preview's shape. */
export const PREVIEW_SLOTS = { removes: -3, adds: -4, result: -5 };

/** Slots that stand for what a feature removes, for the waste that none does, and for faces of another revision. */
export const VOLUME_SLOTS = { cut: -6, rest: -7, removed: -8, added: -9 };

const VERTEX = `${COMMON}
attribute vec3 position;
uniform sampler2D styles;
const vec4 CULLED = vec4(2.0, 2.0, 2.0, 1.0);
struct Style { vec3 colour; int presence; int emphasis; float striped; };
Style styleOf(float slot) {
  if (slot == ${PREVIEW_SLOTS.removes}.0) return Style(selection, GLASS, SELECTED, 0.0);
  if (slot == ${PREVIEW_SLOTS.adds}.0) return Style(selection, SOLID, SELECTED, 0.0);
  if (slot == ${PREVIEW_SLOTS.result}.0) return Style(vec3(0.76, 0.78, 0.81), SOLID, NONE, 0.0);
  if (slot == ${VOLUME_SLOTS.cut}.0) return Style(selection, GLASS, HOVERED, 0.0);
  if (slot == ${VOLUME_SLOTS.added}.0) return Style(vec3(0.1, 0.66, 0.36), GLASS, NONE, 0.0);
  if (slot == ${VOLUME_SLOTS.rest}.0 || slot == ${VOLUME_SLOTS.removed}.0) return Style(vec3(0.86, 0.18, 0.24), GLASS, NONE, 0.0);
  if (slot < 0.0) return Style(cap, SOLID, NONE, 0.0);
  vec4 texel = texelFetch(styles, ivec2(int(slot) % ${STYLE_ROW}, int(slot) / ${STYLE_ROW}), 0);
  int flags = int(texel.a * 255.0 + 0.5);
  return Style(texel.rgb, flags % 4, (flags / 4) % 4, float(flags / 16));
}
float beyondSection() { return dot(position, section.xyz) - section.w; }
`;

const HATCH = `
float hatch(float period, float width) {
  float across = abs(mod((gl_FragCoord.x - gl_FragCoord.y) / viewport.z, period) - period / 2.0);
  return 1.0 - smoothstep(width - 0.7, width + 0.7, across);
}
`;

export const UNIFORMS = ["viewProjection", "section", "right", "up", "back", "viewport"];
export const THEME_UNIFORMS = ["edge", "faintEdge", "selection", "selectionEdge", "cap"] as const;

export interface Shader {
  vertexSource: string;
  fragmentSource: string;
  attributes: string[];
}

/**
 * Passes: OPAQUE; TRANSLUCENT for glass and ghosts; COVERED for the highlighted faces that others hide; VOLUME for the
 * near side of a volume, which shows through the part.
 */
export const faceShader: Shader = {
  attributes: ["position", "normal", "slot"],
  vertexSource: `${VERTEX}
attribute vec3 normal;
attribute float slot;
varying vec4 vColour;
varying vec3 vNormal;
varying vec2 vCutAndStripe;
void main() {
  Style style = styleOf(slot);
  vec3 colour = style.colour;
  if (style.emphasis == MUTED) colour = mix(colour, vec3(0.78, 0.80, 0.83), 0.45);
  if (style.emphasis == HOVERED) colour = mix(colour, mix(selection, vec3(1.0), 0.55), 0.6);
  if (style.emphasis == SELECTED) colour = selection;
  float alpha = 1.0;
#ifdef OPAQUE
  bool drawn = style.presence == SOLID;
#endif
#ifdef TRANSLUCENT
  bool drawn = style.presence == GLASS || style.presence == GHOST;
  alpha = style.emphasis >= HOVERED ? 0.8 : style.presence == GLASS ? 0.42 : 0.1;
#endif
#ifdef COVERED
  bool drawn = style.emphasis >= HOVERED && style.presence != HIDDEN;
  alpha = 0.22;
#endif
#ifdef VOLUME
  bool drawn = true;
  colour = style.colour;
  alpha = 0.2;
#endif
  vColour = vec4(colour, alpha);
  vNormal = vec3(dot(normal, right), dot(normal, up), dot(normal, back));
  vCutAndStripe = vec2(beyondSection(), style.striped);
  gl_Position = drawn ? viewProjection * vec4(position, 1.0) : CULLED;
}`,
  fragmentSource: `${COMMON}${HATCH}
varying vec4 vColour;
varying vec3 vNormal;
varying vec2 vCutAndStripe;
void main() {
  if (vCutAndStripe.x > 0.0) discard;
#ifdef VOLUME
  // The far side lies on the part's own faces, and would flicker against them.
  if (!gl_FrontFacing) discard;
#endif
  vec3 normal = normalize(vNormal) * (gl_FrontFacing ? 1.0 : -1.0);
  // The lights travel with the camera: a soft key from the upper left, and a fill from the eye.
  vec3 key = normalize(vec3(-0.38, 0.72, 0.58));
  float wrapped = dot(normal, key) * 0.5 + 0.5;
  float light = 0.5 + 0.42 * wrapped * wrapped + 0.18 * sqrt(abs(normal.z));
  float sheen = pow(max(dot(normal, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 36.0) * 0.1;
  vec3 colour = mix(vColour.rgb, vec3(1.0), 0.6 * vCutAndStripe.y * hatch(12.0, 1.6)) * light + sheen;
#ifdef OPAQUE
  if (!gl_FrontFacing) colour *= 0.72;
#endif
  gl_FragColor = vec4(colour, vColour.a);
}`,
};

/** WebGL lines are one device pixel wide, so each segment is a quad widened on the screen. Passes: VISIBLE, COVERED. */
export const edgeShader: Shader = {
  attributes: ["position", "other", "sideAndSlots"],
  vertexSource: `${VERTEX}
attribute vec3 other;
attribute vec3 sideAndSlots;
uniform float plainEdges;
varying vec4 vColour;
varying float vCut;
void main() {
  Style a = styleOf(sideAndSlots.y);
  Style b = styleOf(sideAndSlots.z);
  int presence = min(a.presence, b.presence);
  int emphasis = max(a.emphasis, b.emphasis);
  bool marked = emphasis >= HOVERED;
  vColour = marked ? vec4(selectionEdge, 1.0) : presence == SOLID ? vec4(edge, 0.9) : vec4(faintEdge, presence == GLASS ? 0.8 : 0.4);
  if (!marked) vColour.a *= plainEdges;
  bool drawn = presence != HIDDEN && (marked || plainEdges > 0.0);
#ifdef COVERED
  drawn = drawn && marked;
  vColour.a = 0.4;
  float width = 1.1;
#else
  float width = emphasis == SELECTED ? 2.2 : marked ? 1.7 : 1.15;
#endif
  vec4 here = viewProjection * vec4(position, 1.0);
  vec4 there = viewProjection * vec4(other, 1.0);
  vec2 along = normalize((there.xy * here.w - here.xy * there.w) * viewport.xy + 1e-12);
  here.xy += vec2(-along.y, along.x) * sideAndSlots.x * width * viewport.z / viewport.xy * here.w;
  vCut = sideAndSlots.y < -1.5 && sideAndSlots.y > ${VOLUME_SLOTS.cut}.0 ? -1.0 : beyondSection();
  gl_Position = drawn ? here : CULLED;
}`,
  fragmentSource: `${COMMON}
varying vec4 vColour;
varying float vCut;
void main() {
  if (vCut > 0.0) discard;
  gl_FragColor = vColour;
}`,
};

/** The slot of the section's own outline, which lies in the plane and must not be cut away by it. */
export const OUTLINE_SLOT = -2;

export const capShader: Shader = {
  attributes: ["position"],
  vertexSource: `${VERTEX}
void main() { gl_Position = viewProjection * vec4(position, 1.0); }`,
  fragmentSource: `${COMMON}${HATCH}
void main() { gl_FragColor = vec4(mix(cap, edge, 0.45 * hatch(11.0, 0.7)), 1.0); }`,
};
