import { Constants } from "@babylonjs/core/Engines/constants";
import { ShaderMaterial } from "@babylonjs/core/Materials/shaderMaterial";
import type { Scene } from "@babylonjs/core/scene";
import { capShader, edgeShader, faceShader, type Shader, THEME_UNIFORMS, UNIFORMS } from "./shaders";

/** One material for each pass, in the order of drawing. */
export function createMaterials(scene: Scene) {
  function pass({ attributes, ...source }: Shader, name: string, { blended = false, covered = false } = {}) {
    const material = new ShaderMaterial(name, scene, source, {
      attributes,
      uniforms: [...UNIFORMS, ...THEME_UNIFORMS, "plainEdges"],
      samplers: ["styles"],
      defines: [`#define ${name}`],
      needAlphaBlending: blended,
      useClipPlane: false,
    });
    material.backFaceCulling = false;
    // The page shows through the canvas, so alpha has to add up as it does between layers.
    if (blended) material.alphaMode = Constants.ALPHA_LAYER_ACCUMULATE;
    if (covered) material.depthFunction = Constants.GREATER;
    return material;
  }

  const materials = {
    opaque: pass(faceShader, "OPAQUE"),
    capMask: pass(capShader, "MASK"),
    cap: pass(capShader, "CAP"),
    translucent: pass(faceShader, "TRANSLUCENT", { blended: true }),
    coveredFaces: pass(faceShader, "COVERED", { blended: true, covered: true }),
    volume: pass(faceShader, "VOLUME", { blended: true }),
    wholeVolume: pass(faceShader, "VOLUME", { blended: true }),
    coveredEdges: pass(edgeShader, "COVERED", { blended: true, covered: true }),
    edges: pass(edgeShader, "VISIBLE", { blended: true }),
  };

  // A volume is drawn once where it is in sight and once all over, so it is fainter where the part hides it.
  materials.wholeVolume.depthFunction = Constants.ALWAYS;

  // Faces stand back a little, so that the edges on them win the depth test.
  for (const material of [materials.opaque, materials.cap]) Object.assign(material, { zOffset: 1.5, zOffsetUnits: 8 });

  // A fan over the cut's outline covers a pixel an odd number of times just where there is material.
  const { capMask, cap } = materials;
  Object.assign(capMask, { disableColorWrite: true, disableDepthWrite: true, depthFunction: Constants.ALWAYS });
  Object.assign(capMask.stencil, {
    enabled: true,
    opStencilDepthPass: Constants.INVERT,
    backOpStencilDepthPass: Constants.INVERT,
  });
  Object.assign(cap.stencil, {
    enabled: true,
    mask: 0,
    funcRef: 0,
    func: Constants.NOTEQUAL,
    backFunc: Constants.NOTEQUAL,
  });
  return materials;
}

export type Materials = ReturnType<typeof createMaterials>;
