// What the shipped shop files offered in the first release. Shops' own files were written against just these names, so
// nothing is ever added here or taken away.

const names = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

export const RELEASED = {
  word: names(`allowance along-bar? anatomy approach bar-allowance bar-diameter bar-diameters bar-ways below-top blank
    blank-directions bore-diameter bore-note borers both-ways bottom bottom-is? box-volume clear-way?
    corner-cutter covers cutter-of deep-cut-ratio deep-hole-ratio deepest depth-of dot drill-tolerance
    drill-with drilling drills-for drills-under edge-cutters ends-of entries estimate even-lean? extent
    face-area face-end face-normals faces facing-off finish-allowance fitting from-end give-up grooving
    helix holder-radius hole-part in-bore? in-line in-passes inside? is? largest-of least machine material
    milling mm most-removal mouth-diameter multiple? narrow? nearest-to neck-ways need negate on-bar?
    on-lathe? open-ways operations-named other-ways outside-ways overhead own-way passes path-along
    plate-thicknesses plunging profile reaching refine room rough-out rough-turning roughing rpm sawn
    scallop sections sees? sharp-cuts sharp-faces short-cut slender-ratio smallest-first smallest-of spread
    square-to-blank? standard-size? step-is? step-length steps-among stiffness stock-above stock-size
    straight-hole? surroundings survey thread-length thread-of thread-size through? travel trunnion-above
    turn-thread turning turning-ways undercutting views way way-through widest-cutter`),
  goal: names(`ball-mill bore finish-bottom make mill-by-sides mill-from mill-out mill-shape open-neck open-out recess
    shape-step thread turn whole-hole`),
  operation:
    names(`broach centre-drill chamfer counterbore countersink drill face-mill finish-bore finish-mill finish-turn
    flatten form-mill groove helix-mill inside-groove pilot-drill rest-mill rough-bore rough-face rough-mill
    rough-turn saw spot square surface-mill tap thread-mill turn-thread`),
  tools: names(`ball-mill boring-bar boring-head broach centre-drill chamfer-mill corner-rounder countersink
    dovetail-cutter drill end-mill face-grooving-tool face-mill finishing-tool grooving-tool
    inside-grooving-tool roughing-tool saw-blade spot-drill t-slot-cutter tap thread-mill threading-tool`),
  plan: names(`any-feature ball-mill ball-pocket boss by-ball by-chamfer-mill by-corner-rounder by-vee-cutter
    centre-hole chamfer chamfer-by-ball chamfered-step circled-groove contour counterbored-step
    countersunk-step crest double-d-blind double-d-through dovetail drilled-and-bored-bore
    drilled-and-milled-bore drilled-bore each-member each-step end-of-plain-bar fillet finish-bottom flat
    flat-in-the-open flat-on-shaft flat-round-boss from-bar from-block from-both-ends from-other-sides
    groove-in-bore groove-in-end groove-in-face groove-round-shaft hole in-one-setup keyway-in-bore longturn
    middlestep milled-bore open-neck open-pocket passage planeface pocket recess rib rough-bored-bore
    rough-then-finish shaft shank sheet shoulder side-by-side slope slot square-step step step-floor
    surfaced-step t-slot taper tapered-bore tapped thread-milled thread-turned triangular-passage
    triangular-pocket trough trunnion turn-inside turn-neck turn-outside turn-recess turned-chamfer
    turned-fillet turned-step vee whole-hole`),
  finding:
    names(`deep-hole deep-pocket flat-bottom needs-extension no-blank odd-hole out-of-reach sharp-corner sharp-root
    slender-shaft tilted too-large unexplained-faces`),
};
